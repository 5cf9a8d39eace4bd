// Reads files and folders, and says why one cannot be read.
import { closeSync, constants, fstatSync, openSync, readdirSync, readFileSync, statSync, type Stats } from "node:fs";
import { basename, dirname } from "node:path";
import { decode } from "../../data/formats/decode";
import { LIMITS, overLimit, type Limit } from "../../language/limits";
import { closest } from "../../language/spelling";
import { errorCode, FileFault } from "./fault";

const MOST_ENTRIES = 5000;

/** Windows has no O_NONBLOCK. */
const READ_WITHOUT_WAITING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** Empty for a folder that cannot be read. */
export function listFolder(path: string): { name: string; isFolder: boolean }[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .slice(0, MOST_ENTRIES)
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}

/** `name` is the file as the user wrote it. */
export function readingFault(error: unknown, path: string, name: string): FileFault {
  if (error instanceof FileFault) return error;

  const code = errorCode(error) ?? "bad name";
  if (code !== "ENOENT" && code !== "ENOTDIR") {
    return new FileFault(
      `${name} cannot be read (${code}).\nCheck its permissions, and close any program that has it locked.`,
    );
  }

  const neighbours = listFolder(dirname(path)).map((entry) => entry.name);
  const guess = closest(basename(path), neighbours);
  const advice = guess ? `Did you mean ${guess}?` : "Check its name and folder.";
  return new FileFault(`There is no file ${name}.\n${advice}`);
}

function kindOf(stats: Stats): string {
  if (stats.isDirectory()) return "a folder";
  return stats.isFIFO() ? "a pipe" : "a device or a socket";
}

function requireRegular(stats: Stats, name: string): void {
  if (!stats.isFile()) throw new FileFault(`${name} is ${kindOf(stats)}, not a file.\nName an ordinary file.`);
}

function readOpened(descriptor: number, name: string, limit: Limit): Uint8Array {
  // Something else may have taken the file's place since it was first looked at.
  const stats = fstatSync(descriptor);
  requireRegular(stats, name);
  if (stats.size > LIMITS[limit].most) throw new FileFault(`${name} is too large. ${overLimit(limit)}`);
  return readFileSync(descriptor);
}

/** Opened without waiting, and looked at before it is read: a pipe or a device could block or never end. */
export function readRegular(path: string, name: string, limit: Limit): Uint8Array {
  let descriptor: number | undefined;
  try {
    requireRegular(statSync(path), name);
    descriptor = openSync(path, READ_WITHOUT_WAITING);
    return readOpened(descriptor, name, limit);
  } catch (error) {
    throw readingFault(error, path, name);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readStudy(path: string): string {
  return decode(readRegular(path, path, "studyBytes")).text;
}
