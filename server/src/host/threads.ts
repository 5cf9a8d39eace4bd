import { availableParallelism } from "node:os";
import { join } from "node:path";

/** Every bundle sits in one folder. */
export const bundled = (name: string): string => join(__dirname, name);

export const threadOptions = (workers: number = availableParallelism()): { workers: number; workerFile: string } => ({
  workers,
  workerFile: bundled("worker.js"),
});
