// The library.
import { resolve } from "node:path";
import type { ReadFile } from "../data/read";
import { dataReader } from "../host/disk/data-files";
import { threadOptions } from "../host/threads";
import { withCrew } from "../math/crew";
import { analyse, wasCancelled } from "../run/analyse";
import { checkText } from "../run/check";
import { diagnosticsOf } from "../run/diagnostics";
import { toJson, type Diagnostic, type Result, type Progress } from "./results";

export type { Diagnostic, Progress, Result, Value } from "./results";

export interface CheckOptions {
  /** The folder that data files are relative to. The default is the current one. */
  folder?: string;
  /** Data files by the names that the study uses. With this, the disk is not read at all. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** The study's name in diagnostics. */
  name?: string;
}

export interface RunOptions extends CheckOptions {
  /** Threads; the default is every core. The result does not depend on it. */
  workers?: number;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** How an aborted `run` rejects. */
export class AbortError extends Error {
  override name: string = "AbortError";

  /** `partial` holds what was finished, such as whole simulation cells. */
  constructor(readonly partial: Result) {
    super("The run was aborted.");
  }
}

const DEFAULT_NAME = "study.crisk";

function readerOf({ folder = ".", files }: CheckOptions): ReadFile {
  if (!files) return dataReader({ folder: resolve(folder) });
  return (name) => {
    const content = Object.hasOwn(files, name) ? files[name] : undefined;
    if (content === undefined) return { refusal: `There is no file ${name}.\nAdd it to the files option.` };
    return { bytes: typeof content === "string" ? Buffer.from(content) : content.subarray() };
  };
}

/** The errors and warnings of a study and its data, without fitting. */
export function check(text: string, options: CheckOptions = {}): Diagnostic[] {
  return diagnosticsOf(checkText(text, readerOf(options)).problems.list, text, options.name ?? DEFAULT_NAME);
}

/**
 * Runs all that a study declares, and gives what `crisk run --json` prints.
 * A study with errors has only `diagnostics`.
 */
export async function run(text: string, options: RunOptions = {}): Promise<Result> {
  const { workers, signal, onProgress, name = DEFAULT_NAME } = options;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw new RangeError("workers must be a whole number, 1 or more.");
  }
  const threads = threadOptions(workers);
  const { outcome } = await withCrew(threads, () =>
    analyse(checkText(text, readerOf(options)), { file: name, ...threads, signal, onProgress }),
  );
  const result = JSON.parse(toJson(outcome, 0)) as Result;
  if (wasCancelled(outcome)) throw new AbortError(result);
  return result;
}
