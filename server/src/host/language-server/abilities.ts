// Cuts each answer down to what the editor has declared that it understands.
import {
  CompletionItemKind,
  InsertTextFormat,
  MarkupContent,
  MarkupKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  type Diagnostic,
  type DocumentSymbol,
  type Hover,
  type SignatureHelp,
  type SymbolInformation,
} from "vscode-languageserver/node";
import type { StartOptions } from "../protocol";
import { plainOfMarkdown, plainOfSnippet } from "./plain-text";

/** Applies a fix, for an editor that takes only commands. */
export const EDIT_COMMAND = "crisk.applyEdit";

type Help = string | MarkupContent | undefined;

function helpIn(formats: readonly MarkupKind[] | undefined, help: Help): Help {
  if (!MarkupContent.is(help) || formats?.includes(MarkupKind.Markdown)) return help;
  return plainOfMarkdown(help.value);
}

function withoutSnippet(item: CompletionItem): CompletionItem {
  if (item.insertTextFormat !== InsertTextFormat.Snippet || !item.textEdit) return item;
  const textEdit = { ...item.textEdit, newText: plainOfSnippet(item.textEdit.newText) };
  return { ...item, textEdit, insertTextFormat: InsertTextFormat.PlainText };
}

export function completionFor({ textDocument }: ClientCapabilities, item: CompletionItem): CompletionItem {
  const { completionItem, completionItemKind } = textDocument?.completion ?? {};
  // An editor that lists its kinds also promises to bear with any other.
  const knowsKind = completionItemKind?.valueSet || (item.kind ?? 0) <= CompletionItemKind.Reference;
  return {
    ...(completionItem?.snippetSupport ? item : withoutSnippet(item)),
    kind: knowsKind ? item.kind : CompletionItemKind.Value,
    documentation: helpIn(completionItem?.documentationFormat, item.documentation),
  };
}

export function hoverFor({ textDocument }: ClientCapabilities, hover: Hover | null): Hover | null {
  const readsMarkdown = textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
  if (!hover || readsMarkdown || !MarkupContent.is(hover.contents)) return hover;
  return { ...hover, contents: { kind: MarkupKind.PlainText, value: plainOfMarkdown(hover.contents.value) } };
}

export function signatureFor({ textDocument }: ClientCapabilities, help: SignatureHelp | null): SignatureHelp | null {
  if (!help) return null;

  const { documentationFormat, parameterInformation } = textDocument?.signatureHelp?.signatureInformation ?? {};
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    documentation: helpIn(documentationFormat, signature.documentation),
    parameters: signature.parameters?.map(({ label, documentation }) => {
      const isUnderstood = typeof label === "string" || parameterInformation?.labelOffsetSupport;
      return { label: isUnderstood ? label : signature.label.slice(...label), documentation };
    }),
  }));
  return { ...help, signatures };
}

function flattened(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export function outlineFor(
  { textDocument }: ClientCapabilities,
  uri: string,
  symbols: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  return textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(uri, symbols);
}

/** Only the extension can ask a question, so elsewhere a fix is its edit alone, and one with no edit is left out. */
export function actionFor(
  { textDocument, workspace }: ClientCapabilities,
  { preview }: StartOptions,
  action: CodeAction,
): (CodeAction | Command)[] {
  const { title, edit } = action;
  const command = preview ? action.command : undefined;
  if (!edit && !command) return [];

  const { codeActionLiteralSupport, isPreferredSupport } = textDocument?.codeAction ?? {};
  if (codeActionLiteralSupport) return [{ ...action, command, isPreferred: isPreferredSupport && action.isPreferred }];
  return edit && workspace?.applyEdit ? [{ title, command: EDIT_COMMAND, arguments: [edit] }] : [];
}

export function diagnosticFor({ textDocument }: ClientCapabilities, diagnostic: Diagnostic): Diagnostic {
  return textDocument?.publishDiagnostics?.relatedInformation
    ? diagnostic
    : { ...diagnostic, relatedInformation: undefined };
}
