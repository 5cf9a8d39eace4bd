// Carries the calculator's questions to the server, and writes the ones that the analyst keeps into the study.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  METHODS,
  type Added,
  type Calculation,
  type CalculatorRequest,
  type ReportEdit,
} from "../../server/src/host/protocol";
import { isSameUri } from "./study-uri";

/** Shows the new line without taking the focus from the calculator. A study whose tab was closed opens again. */
async function showEdit(document: vscode.TextDocument, range: vscode.Range): Promise<void> {
  const visible = vscode.window.visibleTextEditors.find((each) => isSameUri(each.document.uri, document.uri));
  const editor = visible ?? (await vscode.window.showTextDocument(document, vscode.ViewColumn.One, true));
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

async function addToStudy(server: LanguageClient, study: vscode.Uri, params: object): Promise<Added> {
  const document = await vscode.workspace.openTextDocument(study);
  const reply = await server.sendRequest<ReportEdit>(METHODS.addToReport, params);
  if ("refusal" in reply) return reply;
  if (reply.edits.length === 0) return { name: reply.name, isNew: false };

  const edits = await server.protocol2CodeConverter.asTextEdits(reply.edits);
  if (document.version !== reply.version) return { refusal: "The study changed meanwhile.\nTry again." };

  const edit = new vscode.WorkspaceEdit();
  edit.set(study, edits);
  if (!(await vscode.workspace.applyEdit(edit))) return { refusal: "The study cannot be edited." };

  await showEdit(document, edits[edits.length - 1].range);
  return { name: reply.name, isNew: true };
}

/** The page waits for a reply to each request, so a failure is one too. */
export async function replyTo(
  request: CalculatorRequest,
  server: LanguageClient,
  study: vscode.Uri,
): Promise<Calculation | Added | null> {
  const params = { ...request.params, uri: server.code2ProtocolConverter.asUri(study) };
  try {
    if (request.kind === "addToStudy") return await addToStudy(server, study, params);
    return await server.sendRequest<Calculation | null>(METHODS.calculate, params);
  } catch (error) {
    return { refusal: error instanceof Error ? error.message : String(error) };
  }
}
