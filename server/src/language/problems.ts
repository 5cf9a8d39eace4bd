// Diagnostics, with their fixes.
import { countBelow } from "../math/summary";
import { hintFor } from "./hints";
import { grouped, LIMITS, overLimit, type Limit } from "./limits";

/** Offsets into the study's text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

export interface Fix {
  title: string;
  edits: { span: Span; text: string }[];
}

export type Severity = "error" | "warning" | "info";

export interface Problem {
  severity: Severity;
  code: string;
  /** What is wrong and, on a second line, what to do. */
  message: string;
  span: Span;
  /** Where the fault is in a data file; `span` is then the setting that names the file. */
  source?: { file: string; line: number; column: number };
  fixes: Fix[];
}

export const START: Span = { start: 0, end: 0 };
const MOST_PROBLEMS = 200;

export class Problems {
  readonly list: Problem[] = [];
  errors = 0;
  private readonly seen = new Set<string>();

  add(problem: Problem): undefined {
    if (problem.severity === "error") this.errors++;
    const key = `${problem.span.start} ${problem.source?.line} ${problem.message}`;
    const room = this.list.length < MOST_PROBLEMS || (problem.severity === "error" && this.errors === 1);
    if (room && !this.seen.has(key)) {
      this.seen.add(key);
      this.list.push(problem);
    }
    return undefined;
  }

  error(code: string, span: Span, message: string, ...fixes: Fix[]): undefined {
    return this.add({ severity: "error", code, message, span, fixes });
  }

  warn(code: string, span: Span, message: string, ...fixes: Fix[]): undefined {
    return this.add({ severity: "warning", code, message, span, fixes });
  }

  info(code: string, span: Span, message: string): undefined {
    return this.add({ severity: "info", code, message, span, fixes: [] });
  }

  /** Whether the amount is allowed; reports it if not. */
  within(limit: Limit, amount: number, span: Span): boolean {
    if (amount > LIMITS[limit].most) this.error("limit", span, overLimit(limit));
    return amount <= LIMITS[limit].most;
  }

  /** `what` reads as in "There is no family called …". */
  unknown(
    what: string,
    name: string,
    span: Span,
    known: readonly string[],
    write: (name: string) => string = (text) => text,
  ): undefined {
    const hint = hintFor(what, name);
    const guess = hint ? undefined : closest(name, known);
    const advice = hint
      ? hint
      : guess !== undefined
        ? `Did you mean ${write(guess)}?`
        : known.length > 0
          ? `Use one of: ${listed(known.map(write), 20, "or")}.`
          : "Remove it.";
    const fixes = guess === undefined ? [] : [replace(`Change to ${write(guess)}`, span, write(guess))];
    return this.error("unknown-name", span, `There is no ${what} called ${shorten(name)}.\n${advice}`, ...fixes);
  }
}

export const replace = (title: string, span: Span, text: string): Fix => ({ title, edits: [{ span, text }] });

/** Adds lines as the first of a block, whose `{` ends at `open`. */
export const insertLines = (title: string, open: number, lines: readonly string[]): Fix =>
  replace(title, { start: open, end: open }, lines.map((line) => `\n  ${line}`).join("") + ENDS_LINE);

/** Ends an insertion that needs a line break after it, unless the text has one there already. */
export const ENDS_LINE = "\0";

export const shorten = (text: string, most = 60): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

export function listed(items: readonly string[], most = 8, joiner = "and"): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joiner} ${items.at(-1)}`;
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : plural}`;

/** A number as the analyst would have typed it, without the noise of arithmetic. */
export const plain = (value: number, digits = 10): string => String(Number(value.toPrecision(digits)));

/** Edits, with a swap of neighbours counted as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}

export function closest(name: string, known: readonly string[]): string | undefined {
  if (name.length > 80) return undefined;
  let best: string | undefined;
  let least = name.length < 3 ? 1 : Math.floor(name.length / 3) + 1;
  for (const candidate of known) {
    const edits =
      Math.abs(candidate.length - name.length) < least ? distance(name.toLowerCase(), candidate.toLowerCase()) : least;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Lines and columns, from 1, for offsets into a text. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  // Lines are found only as far as needed: a huge study is refused at its start.
  const starts = [0];
  const ends = text.matchAll(/\r\n?|\n/g);
  return (offset) => {
    while (starts[starts.length - 1] <= offset) {
      const end = ends.next();
      starts.push(end.done ? Infinity : end.value.index + end.value[0].length);
    }
    const index = Math.max(0, countBelow(starts, offset + 1) - 1);
    return { line: index + 1, column: offset - starts[index] + 1 };
  };
}
