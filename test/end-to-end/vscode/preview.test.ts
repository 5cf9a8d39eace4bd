// The preview's tabs, fixes and long runs in a real VS Code. Each test goes on from the last.
import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import {
  editor,
  eventually,
  exportTo,
  inPanel,
  inWorkspace,
  openTab,
  panelButton,
  useEditor,
} from "../../support/editor-session";
import { ENDLESS_STUDY } from "../../support/host";

const FEW_FAILURES = `time_unit = "hours"
bounds = lower
distribution { life ~ weibull }
data { failures = 5000, 10000, 15000, 20000 }
fit { calibration_replicates = 99; goodness_replicates = 99 }
`;

const shownPanel = () => inPanel('[role="tabpanel"]:visible');
const studyText = async () => (await editor.page.locator(".view-lines").first().innerText()).replace(/\s+/g, " ");

useEditor({ "few.crisk": FEW_FAILURES, "long.crisk": ENDLESS_STUDY });

it("opens on the summary, and comes to calibrated bounds", async () => {
  await editor.open("few.crisk");
  await editor.command("Crisk: Open Preview to the Side");

  await inPanel(".summary .note", "calibrated").waitFor();
  expect(await inPanel(".answer").count()).toBe(3);
  expect(await inPanel(".answer").first().innerText()).toMatch(/B10 life.*hours.*at least.*few failures/s);
});

it.each([
  { tab: "Plots", text: "Reliability" },
  { tab: "Estimates", text: "Covariance" },
  { tab: "Checks", text: "Does the model fit?" },
  { tab: "Data", text: "4 rows used" },
])("shows $text under $tab", async ({ tab, text }) => {
  await openTab(tab);
  expect(await shownPanel().innerText()).toContain(text);
});

it("goes round the tabs with the arrow keys", async () => {
  await editor.panel().getByRole("tab", { name: "Data" }).press("ArrowRight");
  await eventually(() => inPanel('[aria-selected="true"]:focus').innerText()).toBe("Summary");
});

it("shows the other methods on request", async () => {
  await openTab("Estimates");
  const headings = () => inPanel('[data-table="life"] th').allInnerTexts();
  expect(await headings()).not.toContain("Wald");

  await inPanel('[data-table="life"] button', "Other methods").click();
  await eventually(headings).toContain("Wald");
});

it("copies an open end as infinity", async () => {
  await editor.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await inPanel('[data-table="life"] button', "CSV").click();

  await eventually(() => editor.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^b10,.*,Inf/m);
});

it("applies a warning's fix, and refits", async () => {
  await openTab("Summary");
  await inPanel('[data-code="few-failures"] .fix', "hold beta at 1").click();

  await eventually(studyText).toContain("weibull(beta = 1)");
  // The life is then exponential, and its mean that of the four times.
  await eventually(() => inPanel(".answer", "Mean life").innerText()).toContain("12,500");
});

it("goes on with a run whose tab is closed, and cancels it", async () => {
  await editor.open("long.crisk");
  await inPanel(".state", "Not yet run: simulation").waitFor();
  await panelButton("Run all").click();
  await panelButton("Cancel").waitFor();

  await editor.command("View: Focus First Editor Group");
  await editor.command("View: Close Editor");
  await editor.page.locator(".tab.active", { hasText: "few.crisk" }).waitFor();
  await inPanel(".state", /Simulation 5\d%/).waitFor();
  await panelButton("Cancel").click();

  await inPanel(".warning", "1 of 2 simulation cells finished").waitFor();
  expect(await editor.panel().getByRole("tab").allInnerTexts()).toEqual(["Simulation"]);
  expect(await inPanel('[data-table="simulation-plans"] tbody').first().locator("tr:has(td)").count()).toBe(1);
});

it("exports that run, and opens its report in this remote window", async () => {
  await exportTo("out");
  await eventually(() => existsSync(inWorkspace("out/report.html"))).toBe(true);
  await editor.page.getByRole("button", { name: "Open report" }).click();

  const reportText = async () => {
    const texts = editor.page.frames().map((frame) => frame.locator("body:has(> nav)").allInnerTexts());
    return (await Promise.allSettled(texts)).flatMap((each) => (each.status === "fulfilled" ? each.value : [])).join();
  };
  await eventually(reportText).toContain("Simulated 1 design");
});
