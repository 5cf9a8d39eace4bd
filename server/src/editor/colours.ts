// Semantic colours: what the grammar alone cannot know.
import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import type { OpenStudy } from "./open-study";
import { occurrencesOf, type SymbolKind } from "./symbols";

const TYPES: Partial<Record<SymbolKind, string>> = {
  family: "class",
  plan: "class",
  cause: "enumMember",
  parameter: "parameter",
  report: "variable",
  column: "property",
  function: "function",
};

export const LEGEND = { tokenTypes: [...new Set(Object.values(TYPES))], tokenModifiers: ["declaration"] };

export function coloursOf({ document, checked: prepared }: OpenStudy): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { kind, span, defines } of occurrencesOf(prepared.tree)) {
    const type = TYPES[kind];
    const { line, character } = document.positionAt(span.start);
    if (type) {
      builder.push(line, character, span.end - span.start, LEGEND.tokenTypes.indexOf(type), Number(defines === true));
    }
  }
  return builder.build();
}
