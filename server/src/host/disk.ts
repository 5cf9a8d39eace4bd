// File access, for the command line, the language server and the library.
import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { LIMITS, overLimit, type Limit } from "../language/limits";
import { closest } from "../language/problems";
import { decode } from "../data/formats/decode";
import type { ReadFile } from "../data/read";

/** A fault of a file or folder, in words for the user. */
export class FileFault extends Error {}

function notAFile(stats: Stats): string | undefined {
  return stats.isFile()
    ? undefined
    : stats.isDirectory()
      ? "a folder"
      : stats.isFIFO()
        ? "a pipe"
        : "a device or a socket";
}

function explain(error: unknown, name: string, path: string): FileFault {
  const { code } = error as NodeJS.ErrnoException;
  if (error instanceof FileFault) return error;
  if (code !== "ENOENT" && code !== "ENOTDIR") {
    return new FileFault(
      `${name} cannot be read (${code ?? "bad name"}).\nCheck its permissions, and close any program that has it locked.`,
    );
  }
  const guess = closest(
    basename(path),
    listFolder(dirname(path)).map((entry) => entry.name),
  );
  return new FileFault(`There is no file ${name}.\n${guess ? `Did you mean ${guess}?` : "Check its name and folder."}`);
}

export function listFolder(path: string): { name: string; isFolder: boolean }[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .slice(0, 5000)
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}

/** Opened without waiting, and looked at before it is read: a pipe or a device could block or never end. */
export function readRegular(path: string, name: string, limit: Limit): Uint8Array {
  let descriptor: number | undefined;
  try {
    const kind =
      notAFile(statSync(path)) ??
      notAFile(fstatSync((descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)))));
    if (kind || descriptor === undefined) {
      throw new FileFault(`${name} is ${kind}, not a file.\nName an ordinary file.`);
    }
    if (fstatSync(descriptor).size > LIMITS[limit].most) {
      throw new FileFault(`${name} is too large. ${overLimit(limit)}`);
    }
    return readFileSync(descriptor);
  } catch (error) {
    throw explain(error, name, path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const readStudy = (path: string): string => decode(readRegular(path, path, "studyBytes")).text;

/** A study written on Windows opens anywhere. */
export const dataPath = (folder: string, name: string): string => resolve(folder, name.replaceAll("\\", "/"));

export function isInside(path: string, folders: readonly string[]): boolean {
  const within = (inner: string, outer: string): boolean => {
    const way = relative(outer, inner);
    return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
  };
  const real = (each: string): string => {
    try {
      return realpathSync(each);
    } catch {
      return dirname(each) === each ? each : join(real(dirname(each)), basename(each));
    }
  };
  // By name first, so that a path on another machine is never even looked at; then with links followed.
  return folders.some((folder) => within(path, folder)) && folders.some((folder) => within(real(path), real(folder)));
}

const recent = new Map<string, { stamp: string; bytes: Uint8Array }>();
const MOST_RECENT = 8;

export interface Access {
  /** What data files are relative to. Absent for a study that has no folder yet. */
  folder?: string;
  /** If given, files outside these folders are refused. */
  only?: string[];
}

export function dataReader({ folder, only }: Access, remember = false): ReadFile {
  return (name) => {
    if (folder === undefined && !isAbsolute(name)) {
      return {
        refusal: `This study has no folder yet, so ${name} cannot be found.\nSave the study, or give the file's full path.`,
      };
    }
    const path = dataPath(folder ?? "", name);
    try {
      if (only && !isInside(path, only)) {
        return {
          refusal: `${name} is outside the workspace, and in Restricted Mode only files inside it are read.\nMove it into the workspace, or trust the workspace.`,
        };
      }
      const stats = statSync(path);
      const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
      const known = recent.get(path);
      const bytes = known?.stamp === stamp ? known.bytes : readRegular(path, name, "fileBytes");
      if (remember && recent.set(path, { stamp, bytes }).size > MOST_RECENT) recent.delete([...recent.keys()][0]);
      return { bytes };
    } catch (error) {
      return { refusal: explain(error, name, path).message };
    }
  };
}

/** The file is either as it was or whole, whenever the process dies. `durable` makes that hold through a power cut too. */
export function writeAtomically(path: string, parts: readonly (string | Uint8Array)[], durable = false): void {
  const temporary = `${path}.${process.pid}.tmp`;
  let descriptor: number | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    descriptor = openSync(temporary, "w", statSync(path, { throwIfNoEntry: false })?.mode);
    for (const part of parts) writeFileSync(descriptor, part);
    if (durable) fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(temporary, path);
  } catch (error) {
    if (descriptor !== undefined) rmSync(temporary, { force: true });
    throw new FileFault(
      `${path} cannot be written (${(error as NodeJS.ErrnoException).code}).\nCheck the folder and the free space, and close any program that has the file open.`,
    );
  }
}

const MANIFEST = ".crisk-files";

/** Writes an export, and removes the files of the last export to this folder that are no longer part of it. Nothing else is touched. */
export function writeExport(folder: string, files: Iterable<[string, string]>): void {
  const written = new Set<string>();
  const manifest = join(folder, MANIFEST);
  for (const [path, content] of files) {
    writeAtomically(join(folder, path), [content]);
    written.add(path);
  }
  const earlier = statSync(manifest, { throwIfNoEntry: false })?.isFile()
    ? readFileSync(manifest, "utf8").split("\n")
    : [];
  for (const path of earlier) {
    if (/^(tables|figures|draws)\/[\p{L}\p{M}\p{N}_.-]+\.(csv|md|tex|svg)$/u.test(path) && !written.has(path)) {
      rmSync(join(folder, path), { force: true });
    }
  }
  writeAtomically(manifest, [[...written].join("\n")]);
}
