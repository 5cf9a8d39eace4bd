import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("colours a study as its marks say", () => {
  const command = ["node_modules/vscode-tmgrammar-test/dist/unit.js", "test/fixtures/colours.crisk"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });

  expect(status, stdout + stderr).toBe(0);
});
