// Where the bundles are that threads start from.
import { availableParallelism } from "node:os";
import { join } from "node:path";

/** Every bundle sits in one folder. */
export function bundled(name: string): string {
  return join(__dirname, name);
}

export function threadOptions(workers: number = availableParallelism()): {
  workers: number;
  workerFile: string;
  crewFile: string;
} {
  return { workers, workerFile: bundled("worker.js"), crewFile: bundled("crew-thread.js") };
}
