import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("colours a study as its marks say", () => {
  const run = spawnSync(
    process.execPath,
    ["node_modules/vscode-tmgrammar-test/dist/unit.js", "test/fixtures/colours.crisk"],
    { encoding: "utf8" },
  );
  expect(run.status, run.stdout + run.stderr).toBe(0);
});
