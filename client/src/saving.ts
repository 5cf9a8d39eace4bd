// Writes results to disk: the whole report, or one file from the page.
import { basename, dirname, resolve } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { METHODS, type Exported, type PageMessage } from "../../server/src/host/protocol";
import { folderOf } from "./study-uri";

const INCOMPLETE = " It has only what has been run so far. Let Run all finish to include the rest.";

/** Asks for the folder, unless one is `chosen`. */
export async function exportReport(server: LanguageClient, study: vscode.Uri, chosen?: vscode.Uri): Promise<void> {
  const suggestion = resolve(folderOf(study)?.fsPath ?? "", `${basename(study.path, ".crisk")}-report`);
  const typed = chosen?.fsPath ?? (await askForFolder(suggestion));
  if (!typed) return;

  const folder = resolve(dirname(suggestion), typed);
  const uri = server.code2ProtocolConverter.asUri(study);
  const notice = { location: vscode.ProgressLocation.Window, title: "Exporting, once the fit has been checked" };
  const answer = await vscode.window.withProgress(notice, () =>
    server.sendRequest<Exported>(METHODS.export, { uri, folder }),
  );

  // Neither message is waited for: it stays until the analyst closes it.
  if ("refusal" in answer) void vscode.window.showErrorMessage(answer.refusal);
  else void offerToOpen(folder, answer.complete);
}

function askForFolder(suggestion: string): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: "Export the report, tables and figures",
    prompt: "The folder to write to.",
    value: suggestion,
  });
}

async function offerToOpen(folder: string, isComplete: boolean): Promise<void> {
  const message = `Exported to ${folder}.${isComplete ? "" : INCOMPLETE}`;
  const accepted = await vscode.window.showInformationMessage(message, "Open report");
  if (accepted) await openReport(vscode.Uri.file(resolve(folder, "report.html")));
}

/** In a remote window the analyst's browser cannot reach the file, so the editor shows it. */
async function openReport(file: vscode.Uri): Promise<void> {
  if (vscode.env.remoteName === undefined && (await vscode.env.openExternal(file))) return;

  const html = Buffer.from(await vscode.workspace.fs.readFile(file)).toString();
  const options = { enableFindWidget: true, localResourceRoots: [] };
  const panel = vscode.window.createWebviewPanel("crisk.report", "report.html", vscode.ViewColumn.Active, options);
  panel.webview.html = html;
}

export async function saveFile(study: vscode.Uri, file: Extract<PageMessage, { kind: "save" }>): Promise<void> {
  const folder = folderOf(study);
  const defaultUri = folder && vscode.Uri.joinPath(folder, basename(file.name));
  const target = await vscode.window.showSaveDialog({ defaultUri });
  if (!target) return;

  await vscode.workspace.fs.writeFile(target, Buffer.from(file.content, file.base64 ? "base64" : "utf8"));
}
