import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CLI, crisk, scratch, SIMULATION } from "../support/cli";

const RUN = ["run", "s.crisk", "--json"];
const journalIn = (folder) => join(folder, "out/progress.journal");
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Runs the study, and sends the signal once the journal has grown past this size. */
async function runUntil(folder, journalBytes, signal) {
  const child = spawn(process.execPath, [CLI, ...RUN, "--out", "out"], { cwd: folder });
  const closed = once(child, "close");
  const chunks = child.stdout.toArray();

  await expect.poll(() => sizeOf(journalIn(folder)), { timeout: 120_000, interval: 5 }).toBeGreaterThan(journalBytes);
  child.kill(signal);

  const [status] = await closed;
  return { status, stdout: (await chunks).join("") };
}

describe("a simulation that is stopped", () => {
  it("resumes after being killed, even from a torn journal", async () => {
    const folder = scratch({ "s.crisk": SIMULATION.replace("101", "4000") });
    const journal = journalIn(folder);
    await runUntil(folder, 60_000, "SIGKILL");
    truncateSync(journal, sizeOf(journal) - 5);

    const resumed = crisk(folder, ...RUN, "--out", "out");
    expect(resumed.stderr).toMatch(/^Resuming/);
    expect(resumed.stdout).toBe(crisk(folder, ...RUN).stdout);
    expect(existsSync(journal)).toBe(false);
  });

  // Windows cannot send this signal.
  it.runIf(process.platform !== "win32")("prints its finished cells on Ctrl-C", async () => {
    const folder = scratch({
      "s.crisk": `distribution { a ~ exponential }
        scheme complete { n = 2 }
        fit { intervals = wald }
        simulate { lambda = 1; replicates = 20000; vary[n] = 2, 15000 }`,
    });
    // Seven doubles for each replicate, and some room for the entries' heads and digests.
    const firstCellBytes = 20_000 * 7 * 8 + 3000;

    const { status, stdout } = await runUntil(folder, firstCellBytes, "SIGINT");
    expect(status).toBe(130);
    expect(JSON.parse(stdout).simulation).toHaveLength(1);
  });
});
