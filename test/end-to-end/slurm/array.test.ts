import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { crisk, scratch, SIMULATION } from "../../support/cli";
import { startSlurm } from "../../support/slurm";

it("merges a job array to the single run's bytes, whatever the paths hold", async () => {
  const env = await startSlurm();
  const study = "it's $(a) study.crisk";
  const folder = scratch({ [study]: SIMULATION });

  const flags = ["--shards", "4", "--out", "my shards", "--time", "5:00", "--partition", "main"];
  writeFileSync(join(folder, "job.sh"), crisk(folder, "slurm", study, ...flags).stdout);
  execFileSync("sbatch", ["--wait", "job.sh"], { cwd: folder, env, timeout: 200_000 });
  const merged = crisk(folder, "merge", "my shards", "--json");

  expect(merged.status).toBe(0);
  expect(merged.stdout).toBe(crisk(folder, "run", study, "--json").stdout);
});
