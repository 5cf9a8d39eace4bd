// Quick fixes: the edits that a diagnostic offers.
import { pointAt, type Span } from "./positions";

export interface Fix {
  title: string;
  edits: { span: Span; text: string }[];
  /** The stresses whose level in use only the analyst knows. An editor that can ask does so after the edits. */
  asksUseOf?: string[];
}

/** Ends an insertion that needs a line break after it, unless the text has one there already. */
export const ENDS_LINE = "\0";

export function replace(title: string, span: Span, text: string): Fix {
  return { title, edits: [{ span, text }] };
}

/** Adds lines as the first of a block, whose `{` ends at `open`. */
export function insertLines(title: string, open: number, lines: readonly string[]): Fix {
  const indented = lines.map((line) => `\n  ${line}`).join("");
  return replace(title, pointAt(open), indented + ENDS_LINE);
}
