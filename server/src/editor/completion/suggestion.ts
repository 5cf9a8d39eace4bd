// A suggestion, and the place that it is made for.
import { CompletionItemKind as Kind } from "vscode-languageserver";
import { COPULAS } from "../../language/check/copula";
import type { FunctionWord, Word } from "../../language/words";
import type { Cursor } from "../cursor";
import type { OpenStudy } from "../open-study";

export interface Place {
  study: OpenStudy;
  cursor: Cursor;
  /** The statement's first word. */
  key: string;
  /** What follows the cursor. */
  restOfLine: string;
}

export interface Suggestion {
  label: string;
  kind: Kind;
  /** What is inserted, where that is more than the label. */
  snippet?: string;
  help?: string;
  /** The words that find it, where they are more than the label. */
  foundBy?: string;
}

/** Text that a snippet inserts as it is. */
export function literal(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}

/** Each label once. */
export function suggest(labels: Iterable<string>, kind: Kind, help?: string): Suggestion[] {
  return [...new Set(labels)].map((label) => ({ label, kind, help }));
}

export function suggestChoices(word: Word | undefined): Suggestion[] {
  return [...(word?.choices ?? [])].map(([label, help]) => ({ label, help, kind: Kind.EnumMember }));
}

export function suggestCall(name: string, { help, parameters }: FunctionWord): Suggestion {
  const call = { label: name, help, kind: Kind.Function };
  if (COPULAS.has(name)) return { ...call, snippet: `${name}(tau = \${1:0.2})` };
  return { ...call, snippet: parameters.length > 0 ? `${name}($1)` : `${name}()` };
}

export function suggestCalls(functions: ReadonlyMap<string, FunctionWord>): Suggestion[] {
  return [...functions].map(([name, word]) => suggestCall(name, word));
}
