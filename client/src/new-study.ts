// The two ways to start a study: from a template, and from a data file.
import { dirname, join, parse } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { TEMPLATES } from "../../server/src/editor/templates";
import { METHODS, type Drafted } from "../../server/src/host/protocol";

export async function newStudy(): Promise<void> {
  const choices = TEMPLATES.map(({ name, about, text }) => ({ label: name, detail: about, text }));
  const chosen = await vscode.window.showQuickPick(choices, { title: "New study", placeHolder: "Start from" });
  if (!chosen) return;

  const document = await vscode.workspace.openTextDocument({ language: "crisk", content: chosen.text });
  await showWithPreview(document);
}

export async function newStudyFromData(server: LanguageClient, file?: vscode.Uri): Promise<void> {
  const data = file ?? (await askForDataFile());
  if (!data) return;

  const path = data.fsPath;
  const draft = await server.sendRequest<Drafted>(METHODS.studyFromData, { path, folder: dirname(path) });
  if ("refusal" in draft) {
    void vscode.window.showErrorMessage(draft.refusal);
    return;
  }

  const study = await freePlaceBeside(path);
  await vscode.workspace.fs.writeFile(study, Buffer.from(draft.text));
  await showWithPreview(await vscode.workspace.openTextDocument(study));
}

async function askForDataFile(): Promise<vscode.Uri | undefined> {
  const filters = { Data: ["csv", "tsv", "txt", "xlsx"] };
  const chosen = await vscode.window.showOpenDialog({ title: "Choose the data", filters });
  return chosen?.[0];
}

/** For pumps.csv, the first of pumps.crisk, pumps-2.crisk… that no file has. */
async function freePlaceBeside(dataPath: string): Promise<vscode.Uri> {
  const { dir, name } = parse(dataPath);
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? `-${copy}` : "";
    const place = vscode.Uri.file(join(dir, `${name}${suffix}.crisk`));
    if (!(await exists(place))) return place;
  }
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch {
    return false;
  }
}

async function showWithPreview(document: vscode.TextDocument): Promise<void> {
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One, preview: false });
  await vscode.commands.executeCommand("crisk.openPreview", document.uri);
}
