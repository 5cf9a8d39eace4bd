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

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** Paths appear only inside shell quotes, and never in an #SBATCH line, which has no safe quoting. */
export function batchScript({ command, study, out, shards, cpus, time, partition }: Batch): string {
  return [
    "#!/bin/sh",
    "#SBATCH --job-name=crisk",
    `#SBATCH --array=1-${shards}`,
    `#SBATCH --cpus-per-task=${cpus}`,
    "#SBATCH --requeue",
    ...(time ? [`#SBATCH --time=${time}`] : []),
    ...(partition ? [`#SBATCH --partition=${partition}`] : []),
    "# Submit this with sbatch. A task that is killed resumes when it runs again. When all have ended, run crisk merge on the --out folder.",
    `${[...command, "run", study, "--out", out].map(quoted).join(" ")} --shard "$SLURM_ARRAY_TASK_ID/${shards}" --workers "\${SLURM_CPUS_PER_TASK:-1}"`,
    "status=$?",
    "# Status 3 says that the fit to the data has no maximum; the shard is still whole.",
    '[ "$status" -eq 3 ] || exit "$status"',
    "",
  ].join("\n");
}
