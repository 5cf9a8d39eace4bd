// Goes from the preview to a place in the study or in its data.
import { resolve } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";
import type { Diagnostic } from "../../server/src/api/results";
import { METHODS } from "../../server/src/host/protocol";
import { folderOf, isSameUri, nameOf } from "./study-uri";

const WORKBOOK = /\.xls.$/i;

export function revealDiagnostic(study: vscode.Uri, { file, line, column }: Diagnostic): Promise<void> {
  const uri = file === nameOf(study) ? study : vscode.Uri.file(resolve(folderOf(study)?.fsPath ?? "", file));
  const position = new vscode.Position(line - 1, column - 1);
  return reveal(study, uri, new vscode.Range(position, position));
}

/** Goes to a line of one of the study's data blocks. */
export async function revealRow(server: LanguageClient, study: vscode.Uri, block: number, line: number): Promise<void> {
  const uri = server.code2ProtocolConverter.asUri(study);
  const place = await server.sendRequest<Location | null>(METHODS.origin, { uri, block, line });
  if (!place) return;

  const converter = server.protocol2CodeConverter;
  await reveal(study, converter.asUri(place.uri), converter.asRange(place.range));
}

/** Opens the file where the study's text is, so that it does not cover the preview. */
export async function reveal(study: vscode.Uri, file: vscode.Uri, selection: vscode.Range): Promise<void> {
  // The editor cannot show a workbook.
  if (WORKBOOK.test(file.path)) {
    void vscode.window.showInformationMessage(`This is row ${selection.start.line + 1} of ${nameOf(file)}.`);
    return;
  }

  const studyEditor = vscode.window.visibleTextEditors.find(({ document }) => isSameUri(document.uri, study));
  const viewColumn = studyEditor?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(file, { selection, viewColumn });
}
