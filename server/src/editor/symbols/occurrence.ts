// One word of a study, and what it is.
import type { Span } from "../../language/positions";
import type { Block, NameExpr } from "../../language/syntax";

export type SymbolKind =
  | "block"
  | "at"
  | "setting"
  | "choice"
  | "plan"
  | "function"
  | "argument"
  | "variable"
  | "family"
  | "cause"
  | "parameter"
  | "report"
  | "column";

export interface Occurrence {
  kind: SymbolKind;
  name: string;
  span: Span;
  block?: Block;
  /** The name is brought in here. */
  defines?: boolean;
  /** For a parameter: the families that it may be of. */
  families?: string[];
  /** For a parameter: its name with any subscripts. */
  key?: NameExpr;
  /** All that there is to say, where the word's place settles it. */
  help?: string;
}
