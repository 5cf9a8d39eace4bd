// The outline, and what folds.
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from "vscode-languageserver";
import { shorten } from "../language/problems";
import { print, spanning, type Setting } from "../language/syntax";
import { rangeOf, type OpenStudy } from "./open-study";

export function outlineOf(study: OpenStudy): DocumentSymbol[] {
  const { tree } = study.checked;
  const ofSetting = ({ keys, values, span }: Setting): DocumentSymbol => ({
    name: keys.map(print).join(", "),
    detail: shorten(values.slice(0, 20).map(print).join(", ")),
    kind: SymbolKind.Property,
    range: rangeOf(study, span),
    selectionRange: rangeOf(study, spanning(keys)),
  });
  const blocks = tree.blocks.map(({ kind, name, level, span, settings }): DocumentSymbol => ({
    name: [kind.name, name?.name, level && `at ${print(level)}`].filter((part) => part).join(" "),
    kind: kind.name === "family" ? SymbolKind.Class : SymbolKind.Module,
    range: rangeOf(study, span),
    selectionRange: rangeOf(study, kind.span),
    children: settings.slice(0, 200).map(ofSetting),
  }));
  return [...tree.settings.slice(0, 200).map(ofSetting), ...blocks];
}

export function foldsOf(study: OpenStudy): FoldingRange[] {
  const { tree } = study.checked;
  const lineAt = (offset: number): number => study.document.positionAt(offset).line;
  const comments: FoldingRange[] = [];
  tree.tokens.forEach(({ type, start }, k) => {
    if (type !== "comment" || (k > 0 && lineAt(tree.tokens[k - 1].start) === lineAt(start))) return;
    const line = lineAt(start);
    const run = comments.at(-1);
    if (run?.endLine === line - 1) run.endLine = line;
    else comments.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  });
  const blocks = tree.blocks.flatMap(({ span, settings }) => [
    { startLine: lineAt(span.start), endLine: lineAt(span.end) - 1 },
    ...settings.map((setting) => ({ startLine: lineAt(setting.span.start), endLine: lineAt(setting.span.end) })),
  ]);
  return [...blocks, ...comments].filter(({ startLine, endLine }) => endLine > startLine);
}
