// The batch script of a Slurm job array.

export interface Batch {
  /** The program and its first arguments. */
  command: string[];
  study: string;
  out: string;
  shards: number;
  cpus: number;
  time?: string;
  partition?: string;
}

const HOW_TO_USE =
  "# Submit this with sbatch. A task that is killed resumes when it runs again. " +
  "When all have ended, run crisk merge on the --out folder.";

function shellQuoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** No path is among these, since an #SBATCH line has no safe quoting. */
function directives({ shards, cpus, time, partition }: Batch): string[] {
  const options = ["--job-name=crisk", `--array=1-${shards}`, `--cpus-per-task=${cpus}`, "--requeue"];
  if (time) options.push(`--time=${time}`);
  if (partition) options.push(`--partition=${partition}`);
  return options.map((option) => `#SBATCH ${option}`);
}

function taskCommand({ command, study, out, shards }: Batch): string {
  const run = [...command, "run", study, "--out", out].map(shellQuoted).join(" ");
  return `${run} --shard "$SLURM_ARRAY_TASK_ID/${shards}" --workers "\${SLURM_CPUS_PER_TASK:-1}"`;
}

export function batchScript(batch: Batch): string {
  return [
    "#!/bin/sh",
    ...directives(batch),
    HOW_TO_USE,
    taskCommand(batch),
    "status=$?",
    "# Status 3 says that the fit to the data has no maximum; the shard is still whole.",
    '[ "$status" -eq 3 ] || exit "$status"',
    "",
  ].join("\n");
}
