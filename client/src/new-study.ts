// The two ways to start a study.
import { dirname, join, parse } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { TEMPLATES } from "../../server/src/editor/templates";
import { METHODS, type Drafted } from "../../server/src/host/protocol";

async function openWithPreview(document: vscode.TextDocument): Promise<void> {
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One, preview: false });
  await vscode.commands.executeCommand("crisk.openPreview", document.uri);
}

export async function newStudy(): Promise<void> {
  const chosen = await vscode.window.showQuickPick(
    TEMPLATES.map(({ name, about, text }) => ({ label: name, detail: about, text })),
    { title: "New study", placeHolder: "Start from" },
  );
  if (chosen) {
    await openWithPreview(await vscode.workspace.openTextDocument({ language: "crisk", content: chosen.text }));
  }
}

/** Beside the data, under a name that no file has. */
async function freePlace(data: string): Promise<vscode.Uri> {
  for (let copy = 1; ; copy++) {
    const uri = vscode.Uri.file(join(dirname(data), `${parse(data).name}${copy > 1 ? `-${copy}` : ""}.crisk`));
    if (
      !(await vscode.workspace.fs.stat(uri).then(
        () => true,
        () => false,
      ))
    ) {
      return uri;
    }
  }
}

export async function newStudyFromData(server: LanguageClient, file?: vscode.Uri): Promise<void> {
  const data =
    file ??
    (
      await vscode.window.showOpenDialog({ title: "Choose the data", filters: { Data: ["csv", "tsv", "txt", "xlsx"] } })
    )?.[0];
  if (!data) return;
  const answer = await server.sendRequest<Drafted>(METHODS.studyFromData, {
    path: data.fsPath,
    folder: dirname(data.fsPath),
  });
  if ("refusal" in answer) return void vscode.window.showErrorMessage(answer.refusal);
  const place = await freePlace(data.fsPath);
  await vscode.workspace.fs.writeFile(place, Buffer.from(answer.text));
  await openWithPreview(await vscode.workspace.openTextDocument(place));
}
