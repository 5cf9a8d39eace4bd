// Times whole commands, start-up included, in a scratch folder that has the examples' data.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const FOLDER = mkdtempSync(join(tmpdir(), "crisk-bench-"));
export const inFolder = (name) => join(FOLDER, name);
export const removeFolder = () => rmSync(FOLDER, { recursive: true });

/** Loaded before the command, to print its peak memory in kilobytes as it ends. */
const MEMORY_PROBE = inFolder("memory.cjs");
writeFileSync(
  MEMORY_PROBE,
  'if (require("worker_threads").isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS))',
);
cpSync("examples/data", inFolder("data"), { recursive: true });

function timeOnce(path, flags) {
  const command = ["-r", MEMORY_PROBE, resolve("dist/cli.js"), "run", path, "--json", ...flags];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Math.round(Number(stderr) / 1024), result: JSON.parse(stdout) };
}

/** The fastest of several runs of a study's text. */
export function timed(study, { flags = [], runs = 3 } = {}) {
  const path = inFolder("s.crisk");
  writeFileSync(path, study);
  const timings = Array.from({ length: runs }, () => timeOnce(path, flags));
  return timings.sort((a, b) => a.seconds - b.seconds)[0];
}

export const rounded = (value) => Number(value.toPrecision(3));
