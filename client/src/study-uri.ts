// What a study's address says: whether it is one of ours, its name, and its folder.
import { basename, dirname } from "node:path";
import * as vscode from "vscode";

/** A study is on disk, or not yet saved. */
export const STUDY_SCHEMES = ["file", "untitled"];

export function isStudy(document: vscode.TextDocument | undefined): document is vscode.TextDocument {
  return document?.languageId === "crisk" && STUDY_SCHEMES.includes(document.uri.scheme);
}

export function isSameUri(one: vscode.Uri, other: vscode.Uri | undefined): boolean {
  return one.toString() === other?.toString();
}

export function nameOf(uri: vscode.Uri): string {
  return basename(uri.path);
}

/** Where the study's files are looked for. An unsaved study has the workspace's folder. */
export function folderOf(study: vscode.Uri): vscode.Uri | undefined {
  if (study.scheme === "file") return vscode.Uri.file(dirname(study.fsPath));
  return vscode.workspace.workspaceFolders?.at(0)?.uri;
}
