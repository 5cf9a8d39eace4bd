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
const REMOVABLE = /^(tables|figures|draws)\/[\p{L}\p{M}\p{N}_.-]+\.(csv|md|tex|svg)$/u;

/**
 * The file is either as it was or whole, whenever the process dies.
 * `durable` makes that hold through a power cut too.
 */
export function writeAtomically(path: string, parts: readonly (string | Uint8Array)[], durable = false): void {
  const temporary = `${path}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const permissions = statSync(path, { throwIfNoEntry: false })?.mode;
    descriptor = openSync(temporary, "w", permissions);

    for (const part of parts) writeFileSync(descriptor, part);
    if (durable) fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(temporary, path);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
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
  for (const path of outdated) rmSync(join(folder, path), { force: true });
  writeAtomically(manifest, [[...written].join("\n")]);
}
