// The outline: blocks, and their settings.
import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { print, spanning, type Block, type Setting } from "../language/syntax";
import { shorten } from "../language/wording";
import { rangeOf, type OpenStudy } from "./open-study";

const MOST_SETTINGS = 200;
const MOST_VALUES = 20;

function settingSymbols(study: OpenStudy, settings: Setting[]): DocumentSymbol[] {
  return settings.slice(0, MOST_SETTINGS).map(({ keys, values, span }) => ({
    name: keys.map(print).join(", "),
    detail: shorten(values.slice(0, MOST_VALUES).map(print).join(", ")),
    kind: SymbolKind.Property,
    range: rangeOf(study, span),
    selectionRange: rangeOf(study, spanning(keys)),
  }));
}

function blockSymbol(study: OpenStudy, { kind, name, level, span, settings }: Block): DocumentSymbol {
  const head = [kind.name, name?.name, level && `at ${print(level)}`];
  return {
    name: head.filter(Boolean).join(" "),
    kind: kind.name === "family" ? SymbolKind.Class : SymbolKind.Module,
    range: rangeOf(study, span),
    selectionRange: rangeOf(study, kind.span),
    children: settingSymbols(study, settings),
  };
}

export function outlineOf(study: OpenStudy): DocumentSymbol[] {
  const { settings, blocks } = study.checked.tree;
  return [...settingSymbols(study, settings), ...blocks.map((block) => blockSymbol(study, block))];
}
