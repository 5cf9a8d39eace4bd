// In a real VS Code, each way to a stress block asks for the use level.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { startEditor } from "../../support/real-editor";

const OVEN = "Time (h),Temperature\n900,100\n700,100\n1200,100\n90,150\n140,150\n200,150\n";
const POOLED = 'distribution { life ~ weibull }\ndata { file = "oven.csv" }\n';

let editor;

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const textOf = (name) => () => readFileSync(join(editor.workspace, name), "utf8");
const question = (words) => editor.page.locator(".quick-input-title", { hasText: words }).waitFor();

async function answerUseLevel(level) {
  await question("What is Temperature in normal use?");
  await editor.input.fill(level);
  await editor.page.keyboard.press("Enter");
}

beforeAll(async () => {
  editor = await startEditor();
  writeFileSync(join(editor.workspace, "oven.csv"), OVEN);
  writeFileSync(join(editor.workspace, "pooled.crisk"), POOLED);
  await editor.start();
});

afterEach(async ({ task }) => {
  mkdirSync("test-output", { recursive: true });
  await editor.screenshot(`test-output/${task.name.replace(/\W+/g, "-")}.png`);
});

afterAll(() => editor?.stop());

it("asks after the fix for an unused stress", async () => {
  const { page } = editor;
  await editor.open("pooled.crisk");
  await page.locator(".squiggly-warning").first().waitFor();

  // On a busy machine the editor may drop the first request, as the diagnostics change under it.
  const offeredFixes = async () => {
    await page.keyboard.press("Escape");
    await editor.word("oven.csv").click();
    await page.keyboard.press("Control+.");
    return page.locator(".action-widget").innerText({ timeout: 5000 });
  };
  await eventually(offeredFixes).toContain("Arrhenius, in °C");
  await page.keyboard.press("Enter");
  await answerUseLevel("40");

  await page.locator(".view-line", { hasText: /use\[Temperature\]\s=\s40/ }).waitFor();
  await editor.command("File: Save");
  await eventually(textOf("pooled.crisk")).toContain("use[Temperature] = 40");
});

it("asks a new study's unit of temperature, and then its use level", async () => {
  await editor.page.getByRole("treeitem", { name: "oven.csv" }).click({ button: "right" });
  await editor.page.getByRole("menuitem", { name: "New Study from Data File" }).hover();
  await editor.page.keyboard.press("Enter");
  await question("How does life depend on Temperature?");
  await editor.pick("°F");
  await answerUseLevel("70");

  await eventually(textOf("oven.crisk")).toMatch(
    /arrhenius\(\(Temperature - 32\) \/ 1\.8\).*\n {2}use\[Temperature\] = 70\n/,
  );
});
