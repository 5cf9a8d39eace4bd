// Applies a quick fix that was chosen in the preview.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { METHODS, type ChosenFix, type FixEdits, type FixParams } from "../../server/src/host/protocol";
import { reveal } from "./reveal";
import { askUseLevel } from "./use-level";

/** The study is left unsaved, with the cursor at the change, so that one Undo takes it back. */
export async function applyFix(
  server: LanguageClient,
  study: vscode.Uri,
  { diagnostic, title }: ChosenFix,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(study);
  const params: FixParams = { uri: server.code2ProtocolConverter.asUri(study), diagnostic, title };
  const fix = await server.sendRequest<FixEdits | null>(METHODS.fix, params);
  const edits = await server.protocol2CodeConverter.asTextEdits(fix?.edits ?? []);
  if (fix?.version !== document.version) {
    throw new Error("The study has changed since that fix was offered, so it was not applied. Run the fit again.");
  }

  const change = new vscode.WorkspaceEdit();
  change.set(study, edits);
  if (!(await vscode.workspace.applyEdit(change))) throw new Error("The study could not be edited.");

  const start = edits.at(0)?.range.start;
  if (start) await reveal(study, study, new vscode.Range(start, start));
  if (fix.asksUseOf) await askUseLevel(study, fix.asksUseOf);
}
