// The built command line, in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.js");

export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "crisk-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const crisk = (cwd, ...args) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });

export const SIMULATION = `distribution { a, b ~ weibull; shared = beta }
scheme progressive_hybrid_1 { n = 30; m = 20; T = 1; R = first }
report { b10 = quantile(0.1) }
simulate { eta = 1; beta = 1.5; unknown = 0.1; replicates = 101; vary[R] = first, last }
`;
