// Where the bundles are that threads start from.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

interface ThreadOptions {
  workers: number;
  workerFile: string;
  crewFile?: string;
}

/** Every bundle sits in one folder. */
export function bundled(name: string): string {
  return join(__dirname, name);
}

/** As by `ulimit -v`, which only Linux enforces. */
function areAddressesLimited(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "utf8"));
  } catch {
    return false;
  }
}

export function threadOptions(workers: number = availableParallelism()): ThreadOptions {
  // A thread that finds no addresses ends the whole process, and a crew gains too little to risk that.
  const crewFile = areAddressesLimited() ? undefined : bundled("crew-thread.js");
  return { workers, workerFile: bundled("worker.js"), crewFile };
}
