// Semantic colours: what the grammar alone cannot know.
import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import type { OpenStudy } from "./open-study";
import { occurrencesOf } from "./symbols";
import type { SymbolKind } from "./symbols/occurrence";

const TOKEN_TYPES: Partial<Record<SymbolKind, string>> = {
  family: "class",
  plan: "class",
  cause: "enumMember",
  parameter: "parameter",
  report: "variable",
  column: "property",
  function: "function",
};

export const LEGEND = { tokenTypes: [...new Set(Object.values(TOKEN_TYPES))], tokenModifiers: ["declaration"] };

/** A token's modifiers are bits, in the order of the legend. */
const DECLARATION = 1;

export function coloursOf(study: OpenStudy): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { kind, span, defines } of occurrencesOf(study)) {
    const type = TOKEN_TYPES[kind];
    if (!type) continue;

    const { line, character } = study.document.positionAt(span.start);
    builder.push(line, character, span.end - span.start, LEGEND.tokenTypes.indexOf(type), defines ? DECLARATION : 0);
  }
  return builder.build();
}
