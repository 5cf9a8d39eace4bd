// The Calculator tab in a real VS Code. Each test goes on from the last.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { printedJson } from "../../support/host";
import { startEditor } from "../../support/real-editor";

/** Simulated. The mean lives are 900 and 100 hours, so the power law gives 8,100 at 5 volts. */
const STUDY = `time_unit = "hours"
distribution { life ~ exponential }
stress { terms = log(volts); use[volts] = 5 }
data {
  hours, volts
  ${[300, 700, 1100, 1500].map((hours) => `${hours}, 10`).join("\n  ")}
  ${[20, 60, 120, 200].map((hours) => `${hours}, 20`).join("\n  ")}
}
report {
  mttf = mean_life()
}
`;

let editor;

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const named = (role, name) => editor.panel().getByRole(role, { name, exact: true });
const question = (kind) => editor.panel().locator(`[data-question="${kind}"]`);
const valueOf = (kind) => question(kind).locator("output strong").innerText();
const rangeOf = (kind) => question(kind).locator(".range").innerText();
/** The quick intervals come first. */
const calibrated = () => editor.panel().locator(".methods", { hasText: "With 95% calibrated" }).waitFor();
const numbersIn = (text) => text.match(/\d[\d,.]*/g).map((each) => Number(each.replaceAll(",", "")));

beforeAll(async () => {
  editor = await startEditor();
  writeFileSync(join(editor.workspace, "volts.crisk"), STUDY);
  await editor.start();
});

afterEach(async ({ task }) => {
  mkdirSync("test-output", { recursive: true });
  await editor.screenshot(`test-output/calculator-${task.name.replace(/\W+/g, "-")}.png`);
});

afterAll(() => editor?.stop());

it("gives the report's answer", async () => {
  await editor.open("volts.crisk");
  await editor.command("Crisk: Open Preview to the Side");
  const card = editor.panel().locator(".answer", { hasText: "8,100 hours" });
  await card.waitFor();

  await named("tab", "Calculator").click();
  await eventually(() => valueOf("mean")).toBe("8,100 hours");
  await calibrated();
  expect(await rangeOf("mean")).toMatch(/\d to \d/);
  expect(await card.textContent()).toContain(await rangeOf("mean"));
});

it("says what is wrong with an input, and shows no answer for it", async () => {
  await named("textbox", "Age").fill("1,5");
  await question("share").getByRole("alert").getByText("A comma separates thousands").waitFor();
  expect(await valueOf("share")).toBe("–");
});

it("follows a stress slider by keyboard", async () => {
  await named("textbox", "volts").fill("9.9");
  await named("slider", "volts, slider").press("ArrowRight");
  await eventually(() => valueOf("mean")).toBe("900 hours");
});

it("moves the age with the curve's handle, by pointer and by keyboard", async () => {
  const handle = named("slider", "Age on the curve");
  const area = editor.panel().locator(".curve .area");
  const { width, height } = await area.boundingBox();
  await area.click({ position: { x: width / 2, y: height / 2 } });
  await eventually(async () => Number(await handle.getAttribute("aria-valuenow"))).toBeCloseTo(1500, -2);

  await handle.press("Home");
  await eventually(() => valueOf("share")).toBe("100%");
});

it("adds a line that gives the same answer, and keeps the inputs through the refit", async () => {
  await named("textbox", "Age").fill("900");
  // This is 1/e.
  await eventually(() => valueOf("share")).toBe("36.8%");
  await calibrated();
  const shown = numbersIn(await rangeOf("share"));
  await question("share").getByRole("button", { name: "Add to study" }).click();
  await question("share").getByText("Added to the report as reliability_900_at_10").waitFor();

  await editor.command("File: Save All Files");
  const saved = () => readFileSync(join(editor.workspace, "volts.crisk"), "utf8");
  await eventually(saved).toContain("  reliability_900_at_10 = reliability(900, volts = 10)\n}");
  const { intervals, recommended } = printedJson(editor.workspace, "run", "volts.crisk").estimates
    .reliability_900_at_10;
  expect(intervals[recommended].map((end) => Number((100 * end).toPrecision(3)))).toEqual(shown);

  await named("tab", "Summary").click();
  await editor.panel().locator(".answer", { hasText: "36.8%" }).waitFor();
  await named("tab", "Calculator").click();
  expect(await named("textbox", "Age").inputValue()).toBe("900");
});

it("keeps the inputs while the panel is hidden", async () => {
  const { page } = editor;
  await editor.command("View: Focus Last Editor Group");
  await editor.command("File: New Untitled Text File");
  await page.locator("iframe.webview.ready").waitFor({ state: "hidden" });
  await page.getByRole("tab", { name: "Fit: volts.crisk" }).click();

  await eventually(() => valueOf("share")).toBe("36.8%");
  expect(await named("textbox", "volts").inputValue()).toBe("10");
});
