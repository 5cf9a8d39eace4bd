// The installed .vsix in a real VS Code, used as an analyst would. Each test goes on from the last.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { startEditor } from "../../support/real-editor.mjs";

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
let editor;

const row = (name, index) =>
  editor.panel(index).locator('[data-table="parameters"] tr', { hasText: name }).first().innerText();
const press = (name) => editor.panel().getByRole("button", { name, exact: true }).click();

function inEditor(options, files) {
  beforeAll(async () => {
    editor = await startEditor(options);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(editor.workspace, name), text);
    await editor.start();
  });
  afterEach(
    ({ task }) => (
      mkdirSync("test-output", { recursive: true }),
      editor.screenshot(`test-output/${task.name.replace(/\W+/g, "-")}.png`)
    ),
  );
  afterAll(() => editor?.stop());
}

describe("a trusted workspace", () => {
  inEditor(
    {},
    {
      "long.crisk":
        "distribution { life ~ weibull }\nscheme complete { n = 5 }\nfit { intervals = wald }\nsimulate { eta = 1; beta = 1; replicates = 5000; vary[n] = 5, 200000 }\n",
      "hostile.crisk":
        'distribution { "<img src=x onerror=alert(1)>", b ~ exponential }\ndata { failures = (1, "<img src=x onerror=alert(1)>"), (3, b) }\n',
    },
  );

  it("shows a hover and an error, and mends it with a quick fix", async () => {
    await editor.open("mice.crisk");
    await editor.page.getByRole("button", { name: "Run fit", exact: true }).waitFor();
    await eventually(async () =>
      (await editor.hover(editor.word("generalized_hybrid_1"))).innerText({ timeout: 3000 }),
    ).toContain("max(X(25), min(X(40), 4))");
    await editor.retype("generalized_half_logistic", "generalised_half_logistic");
    await editor.page.locator(".squiggly-error").waitFor();
    await editor.page.keyboard.press("Control+.");
    await editor.page.locator(".action-widget", { hasText: "Change to generalized_half_logistic" }).waitFor();
    await editor.page.keyboard.press("Enter");
    await editor.page.locator(".squiggly-error").waitFor({ state: "detached" });
  });

  it("runs the fit from the palette, and shows every method", async () => {
    await editor.command("Crisk: Run Fit");
    await eventually(() => row("beta")).toContain("1.147");
    await editor.panel().locator('[data-table="all-methods"]', { hasText: "Bayes, HPD" }).waitFor();
    await editor.panel().getByRole("button", { name: "Run all" }).waitFor();
  });

  it("exports the report, and a figure as PNG", async () => {
    await press("Export");
    await editor.page.locator(".quick-input-box input").fill(join(editor.workspace, "out"));
    await editor.page.keyboard.press("Enter");
    await eventually(() => existsSync(join(editor.workspace, "out/draws/bayes-default.csv"))).toBe(true);
    await editor.command("Notifications: Clear All Notifications");
    await editor.panel().locator('[data-figure="reliability"]').getByRole("button", { name: "PNG" }).click();
    await eventually(() => editor.page.locator(".quick-input-box input").inputValue()).toContain("reliability.png");
    await editor.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await eventually(
      () =>
        existsSync(join(editor.workspace, "reliability.png")) &&
        readFileSync(join(editor.workspace, "reliability.png")).toString("latin1", 1, 4),
    ).toBe("PNG");
  });

  it("enlarges a figure and lists its numbers from the keyboard", async () => {
    for (const [name, inside] of [
      ["Enlarge", "canvas"],
      ["Numbers", "td"],
    ]) {
      await editor.panel().locator('[data-figure="probability"]').getByRole("button", { name }).press("Enter");
      await editor.panel().locator(`dialog ${inside}`).first().waitFor();
      await editor.panel().getByRole("button", { name: "Close" }).press("Enter");
    }
    expect(await editor.panel().locator("dialog[open]").count()).toBe(0);
  });

  it("survives a reload, with its slow results", async () => {
    await editor.command("View: Focus First Editor Group");
    await editor.command("File: Save");
    await editor.command("Developer: Reload Window");
    await editor.page.waitForEvent("load");
    await eventually(() => row("beta")).toContain("1.147");
    expect(await editor.panel().locator("#bayes h2").innerText()).toBe("Bayes");
  });

  it("refits as the analyst types, in place, and goes stale on an error", async () => {
    const body = editor.panel().locator("body");
    const state = () => body.evaluate(() => [scrollY, document.querySelector("canvas").dataset.mark]);
    await body.evaluate(() => (scrollTo(0, 300), (document.querySelector("canvas").dataset.mark = "kept")));
    await editor.retype(/^generalized_half_logistic$/, "nonsense");
    await editor.panel().locator("main.stale").waitFor();
    expect(await row("beta")).toContain("1.147");
    await editor.retype(/^nonsense$/, "generalized_half_logistic");
    await editor.retype(/^\s*100$/, "100.0");
    await editor.panel().locator("#bayes.stale").waitFor();
    await editor.retype(/^\s*4$/, "5");
    await eventually(() => row("beta")).not.toContain("1.147");
    expect(await state()).toEqual([expect.toSatisfy((y) => y > 150), "kept"]);
  });

  it("follows the active study, and goes from a failure to its row", async () => {
    await editor.open("bearings.crisk");
    await editor.panel().locator("h1", { hasText: "Bearing endurance" }).waitFor();
    const canvas = editor.panel().locator('[data-figure="probability"] canvas');
    await canvas.scrollIntoViewIfNeeded();
    // The first failure is the lowest dark dot.
    const dot = () =>
      canvas.evaluate((node) => {
        const { data, width, height } = node.getContext("2d").getImageData(0, 0, node.width, node.height);
        const dark = (x, y) => data[4 * (y * width + x) + 3] > 120;
        for (let y = Math.floor(0.72 * height); y > 0; y--) {
          for (let x = 75; x < width / 2; x++) {
            if (
              [-2, 0, 2].every(
                (d) => dark(x + d, y) && dark(x, y + d) && dark(x + d / 2, y + d / 2) && dark(x - d / 2, y + d / 2),
              )
            ) {
              return { x, y };
            }
          }
        }
      });
    await eventually(dot).toBeDefined();
    await canvas.click({ position: await dot() });
    const line =
      readFileSync(join(editor.workspace, "bearings.crisk"), "utf8")
        .split("\n")
        .findIndex((text) => text.includes("312,")) + 1;
    await eventually(() => editor.page.locator("#status\\.editor\\.selection").innerText()).toContain(
      `Ln ${line + 1},`,
    );
  });

  it("cancels a simulation, and keeps its finished cell", async () => {
    await editor.open("long.crisk");
    await editor.panel().locator(".state", { hasText: "Not yet run: simulation" }).waitFor();
    await press("Run all");
    await editor
      .panel()
      .locator(".state", { hasText: /Simulation 5\d%/ })
      .waitFor();
    await press("Cancel");
    await editor.panel().locator(".warning", { hasText: "1 of 2 simulation cells finished" }).waitFor();
    expect(await editor.panel().locator('[data-table="simulation-plans"] tbody tr').count()).toBe(1);
  });

  it("keeps a hostile name as text, and pins one study beside another", async () => {
    await editor.open("hostile.crisk");
    await eventually(() => row("onerror")).toContain("0.2500");
    expect(await editor.panel().locator("img").count()).toBe(0);
    await press("Pin");
    await editor.open("bearings.crisk");
    await editor.command("Crisk: Open Preview to the Side");
    await eventually(() => editor.page.locator(".tab.active", { hasText: "Fit:" }).allInnerTexts()).toEqual([
      expect.stringContaining("[Pinned] Fit: hostile.crisk"),
      expect.stringContaining("Fit: bearings.crisk"),
    ]);
  });
});

describe("Restricted Mode", () => {
  inEditor(
    { trust: false, settings: { "workbench.colorTheme": "Default High Contrast" } },
    {
      "../outside.csv": "time\n1\n2\n",
      "outside.crisk": 'distribution { a ~ weibull }\ndata { file = "../outside.csv" }\n',
    },
  );

  it("fits data inside the workspace, and refuses data outside it", async () => {
    await editor.open("mice.crisk");
    await editor.command("Crisk: Open Preview to the Side");
    await eventually(() => row("beta")).toContain("1.147");
    await editor.open("outside.crisk");
    await eventually(() => editor.panel().locator(".errors").innerText()).toContain("Restricted Mode");
  });
});
