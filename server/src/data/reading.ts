// What the reading of one data block gives: its rows, and an account of how they were read.
import { counted, plain, type Fix, type Problems, type Span } from "../language/problems";
import type { DataBlock } from "../language/study";
import { folded, type Named } from "../language/syntax";
import type { Refusal } from "./columns/labels";
import type { Level, Rows } from "./rows";
import type { Reading } from "../api/results";

export interface BlockRows {
  rows: Rows;
  /** What the rows' level indices stand for. */
  levels: Level[];
  reading: Reading;
  glance?: Glance;
}

/** For the editor's suggestions: a table's headers and, for each column that has only a few, its labels. */
export interface Glance {
  headers: string[];
  labels: string[][];
}

export interface Context {
  causes: string[];
  /** The columns that tell stress levels apart. */
  variables: Named[];
  /** Whether a level may be a word; terms need numbers. */
  wordLevels: boolean;
  hasStress: boolean;
}

export function levelOf(values: Level["values"]): Level {
  return { label: values.map((value) => (typeof value === "number" ? plain(value, 15) : value)).join("/"), values };
}

export const levelValue = (label: string): number | string =>
  label.trim() !== "" && Number.isFinite(Number(label)) ? Number(label) : label;
export const levelKey = (label: string): string => folded(levelOf([levelValue(label)]).label);

export interface Place {
  line: number;
  column: number;
}

const SHOWN = 5;

/** Puts faults at their rows: in the data file, or in the study for rows typed there. After a few, it only counts them. */
export class RowProblems {
  private bad = 0;
  private firstHidden?: Place;
  private readonly shown = new Set<string>();

  /** `spanAt` is for rows in the study; `file` for the others. */
  constructor(
    private readonly problems: Problems,
    private readonly block: DataBlock,
    private readonly where: { file: string } | { spanAt(place: Place): Span },
  ) {}

  report(
    severity: "error" | "warning",
    code: string,
    message: string,
    at: Place | Span | undefined,
    fixes: Fix[] = [],
  ): void {
    const whole = this.block.file?.span ?? this.block.span;
    const { where } = this;
    if (!at || "start" in at) this.problems.add({ severity, code, message, fixes, span: at ?? whole });
    else if ("file" in where) {
      this.problems.add({ severity, code, message, fixes, span: whole, source: { file: where.file, ...at } });
    } else this.problems.add({ severity, code, message, fixes, span: where.spanAt(at) });
  }

  refuse({ code, message, fixes }: Refusal, at: () => Place): void {
    if (this.shown.size < SHOWN && !this.shown.has(message)) {
      this.shown.add(message);
      this.report("error", code, message, at(), fixes);
    } else if (this.bad++ === 0) this.firstHidden = at();
  }

  finish(): void {
    if (this.bad > 0) {
      this.report(
        "error",
        "bad-rows",
        `${counted(this.bad, "more row")} cannot be read, from this one on.\nMend the faults above first: they are often all of one kind.`,
        this.firstHidden,
      );
    }
  }
}
