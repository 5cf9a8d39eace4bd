// Writes files whole or not at all, and keeps an export's folder free of its outdated files.
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { errorCode, FileFault } from "./fault";

/** Lists the files of the last export to its folder. */
const MANIFEST = ".crisk-files";

/** Only such files are ever removed, whatever a manifest says. */
const REMOVABLE = /^(tables|figures|draws|journal\/(one|two)-column)\/[\p{L}\p{M}\p{N}_.-]+\.(csv|md|tex|svg)$/u;

/** How Windows refuses to replace a file that a virus scanner, an indexer or a spreadsheet has open. */
const HELD = new Set(["EPERM", "EBUSY", "EACCES"]);
/** The pauses between tries, about two seconds in all. A scanner lets go by then; a spreadsheet never does. */
const PAUSES_MS = [10, 20, 40, 80, 150, 300, 500, 900];

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
}

/** Tries a change to the file at `path` until nothing holds it, or patience ends. */
function whenReleased(path: string, change: () => void): void {
  for (let tries = 0; ; tries++) {
    try {
      change();
      return;
    } catch (error) {
      const code = errorCode(error) ?? "";
      if (!HELD.has(code)) throw error;
      if (tries === PAUSES_MS.length) throw heldFault(path, code);
      pause(PAUSES_MS[tries]);
    }
  }
}

function heldFault(path: string, code: string): FileFault {
  return new FileFault(
    `${path} is held by another program, or is protected (${code}), so it was left as it was.\n` +
      "Close it there, as in a spreadsheet, and try again.",
  );
}

function writeAndClose(descriptor: number, parts: readonly (string | Uint8Array)[], durable: boolean): void {
  try {
    for (const part of parts) writeFileSync(descriptor, part);
    if (durable) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function discard(temporary: string): void {
  try {
    rmSync(temporary, { force: true });
  } catch {
    // The fault that came before this one is the one to report.
  }
}

/**
 * The file is either as it was or whole, whenever the process dies.
 * `durable` makes that hold through a power cut too.
 */
export function writeAtomically(path: string, parts: readonly (string | Uint8Array)[], durable = false): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const permissions = statSync(path, { throwIfNoEntry: false })?.mode;
    writeAndClose(openSync(temporary, "w", permissions), parts, durable);
    whenReleased(path, () => renameSync(temporary, path));
  } catch (error) {
    discard(temporary);
    if (error instanceof FileFault) throw error;
    throw new FileFault(
      `${path} cannot be written (${errorCode(error)}).\n` +
        "Check the folder and the free space, and close any program that has the file open.",
    );
  }
}

function listedIn(manifest: string): string[] {
  const exists = statSync(manifest, { throwIfNoEntry: false })?.isFile();
  return exists ? readFileSync(manifest, "utf8").split("\n") : [];
}

/** Also removes the files of the last export to this folder that are no longer part of it, and no others. */
export function writeExport(folder: string, files: Iterable<[path: string, content: string]>): void {
  const written = new Set<string>();
  for (const [path, content] of files) {
    writeAtomically(join(folder, path), [content]);
    written.add(path);
  }

  const manifest = join(folder, MANIFEST);
  const outdated = listedIn(manifest).filter((path) => REMOVABLE.test(path) && !written.has(path));
  for (const path of outdated.map((each) => join(folder, each))) {
    whenReleased(path, () => rmSync(path, { force: true }));
  }
  writeAtomically(manifest, [[...written].join("\n")]);
}
