// Finds and reads the data files that a study names, within the folders that it may read.
import { realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { ReadFile } from "../../data/read";
import { readingFault, readRegular } from "./read";

export interface Access {
  /** What data files are relative to. Absent for a study that has no folder yet. */
  folder?: string;
  /** If given, files outside these folders are refused. */
  only?: string[];
}

/** A study written on Windows opens anywhere. */
export function dataPath(folder: string, name: string): string {
  return resolve(folder, name.replaceAll("\\", "/"));
}

function isUnder(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** As far as the path exists. */
function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(followLinks(parent), basename(path));
  }
}

export function isInside(path: string, folders: readonly string[]): boolean {
  // By name first, so that a path on another machine is never even looked at.
  if (!folders.some((folder) => isUnder(path, folder))) return false;

  const target = followLinks(path);
  return folders.some((folder) => isUnder(target, followLinks(folder)));
}

/** The files last read, by path, so that a keystroke does not read them again. */
const recent = new Map<string, { stamp: string; bytes: Uint8Array }>();
const MOST_RECENT = 8;

function readUnlessRecent(path: string, name: string, remember: boolean): Uint8Array {
  const { mtimeMs, ctimeMs, size } = statSync(path);
  const stamp = `${mtimeMs} ${ctimeMs} ${size}`;
  const known = recent.get(path);
  if (known?.stamp === stamp) return known.bytes;

  const bytes = readRegular(path, name, "fileBytes");
  if (remember) recent.set(path, { stamp, bytes });
  if (recent.size > MOST_RECENT) {
    const [oldest] = recent.keys();
    recent.delete(oldest);
  }
  return bytes;
}

function noFolderYet(name: string): string {
  return `This study has no folder yet, so ${name} cannot be found.\nSave the study, or give the file's full path.`;
}

function outsideWorkspace(name: string): string {
  return (
    `${name} is outside the workspace, and in Restricted Mode only files inside it are read.\n` +
    "Move it into the workspace, or trust the workspace."
  );
}

export function dataReader({ folder, only }: Access, remember = false): ReadFile {
  return (name) => {
    if (folder === undefined && !isAbsolute(name)) return { refusal: noFolderYet(name) };

    const path = dataPath(folder ?? "", name);
    try {
      if (only && !isInside(path, only)) return { refusal: outsideWorkspace(name) };
      return { bytes: readUnlessRecent(path, name, remember) };
    } catch (error) {
      return { refusal: readingFault(error, path, name).message };
    }
  };
}
