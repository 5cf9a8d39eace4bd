// Asks for the stress in normal use, and writes it into a study.
import * as vscode from "vscode";
import { editSettingUse, useLevelFrom } from "../../server/src/language/use-level";

async function askFor(stress: string): Promise<number | undefined> {
  const typed = await vscode.window.showInputBox({
    title: `What is ${stress} in normal use?`,
    prompt: "In the same unit as the data. Lives are then given at this level.",
    ignoreFocusOut: true,
    validateInput: (text) =>
      text === "" || useLevelFrom(text) !== undefined ? undefined : "Give a number, such as 40 or 3.3.",
  });
  return useLevelFrom(typed ?? "");
}

/** Writes nothing unless every stress gets its level, since a use condition needs them all. */
export async function askUseLevel(study: vscode.Uri, stresses: readonly string[]): Promise<void> {
  const levels = new Map<string, number>();
  for (const stress of stresses) {
    const level = await askFor(stress);
    if (level === undefined) return;
    levels.set(stress, level);
  }

  const document = await vscode.workspace.openTextDocument(study);
  const change = new vscode.WorkspaceEdit();
  for (const [stress, level] of levels) {
    const edit = editSettingUse(document.getText(), stress, level);
    if (!edit) continue;
    change.replace(
      study,
      new vscode.Range(document.positionAt(edit.span.start), document.positionAt(edit.span.end)),
      edit.text,
    );
  }
  await vscode.workspace.applyEdit(change);
}
