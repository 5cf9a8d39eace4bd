// One real editor for a group of tests, and the ways into its preview.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { PATIENCE_MS, startEditor } from "./real-editor";

export let editor;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
export const inWorkspace = (path) => join(editor.workspace, path);
export const inPanel = (selector, hasText?) => editor.panel().locator(selector, { hasText });
export const panelButton = (name) => editor.panel().getByRole("button", { name, exact: true });
export const openTab = (name) => editor.panel().getByRole("tab", { name }).click();

/** With these files in its workspace. Each test leaves a screenshot. */
export function useEditor(files, options = {}) {
  beforeAll(async () => {
    editor = await startEditor(options);
    for (const [name, text] of Object.entries<string>(files)) writeFileSync(inWorkspace(name), text);
    await editor.start();
  });

  afterEach(async ({ task }) => {
    mkdirSync("test-output", { recursive: true });
    await editor.screenshot(`test-output/${task.name.replace(/\W+/g, "-")}.png`);
  });

  afterAll(() => editor?.stop());
}

export async function exportTo(folder) {
  await panelButton("Export").click();
  await editor.input.fill(inWorkspace(folder));
  await editor.page.keyboard.press("Enter");
}
