// Which of a table's failure modes get a life of their own in a first study.
import { labelKey, Labels } from "../../data/columns/labels";
import { bareWords, roleOf } from "../../data/columns/synonyms";
import type { Table } from "../../data/formats/table";
import type { DataBlock } from "../../language/study";

export interface DraftCauses {
  names: string[];
  /** For the `data` block: the `codes` that pool the other modes. */
  lines: string[];
}

interface Mode {
  label: string;
  rows: number;
}

const MOST_CAUSES = 6;
/** A cause with fewer failures than this cannot support a Weibull of its own. */
const FEWEST_ROWS = 3;
const ROWS_TO_COUNT = 200_000;

function causeColumn({ headers }: Table): number {
  const named = headers.findIndex((header) => bareWords(header) === "cause");
  return named >= 0 ? named : headers.findIndex((header) => header !== "" && roleOf(header) === "cause");
}

/** Each in the spelling that comes first. */
function countLabels({ grid, body }: Table, column: number): Mode[] {
  const byKey = new Map<string, Mode>();
  for (const row of body.subarray(0, ROWS_TO_COUNT)) {
    const label = grid.cell(row, column);
    const key = labelKey(label);
    const known = byKey.get(key);
    if (known) known.rows++;
    else byKey.set(key, { label, rows: 1 });
  }
  return [...byKey.values()];
}

/** The commonest first. Labels such as "censored" and "A or B" have a meaning already, and are no modes. */
function failureModes(table: Table): Mode[] {
  const column = causeColumn(table);
  if (column < 0) return [];

  const reader = new Labels(["life"], { codes: [] as DataBlock["codes"], open: 0 } as DataBlock);
  return countLabels(table, column)
    .filter(({ label }) => reader.cause(label).kind === "refused" && !/ or |\|/i.test(label))
    .sort((a, b) => b.rows - a.rows);
}

export function draftCauses(table: Table): DraftCauses {
  const modes = failureModes(table);
  if (modes.length === 0) return { names: ["life"], lines: [] };

  const common = modes.filter(({ rows }) => rows >= FEWEST_ROWS).slice(0, MOST_CAUSES);
  // A spreadsheet may have saved the mode 2 as 2.0.
  const names = common.map(({ label }) => label.replace(/^(\d+)\.0+$/, "$1"));
  const rare = modes.slice(common.length);
  if (rare.length === 0) return { names, lines: [] };

  const rareRows = rare.reduce((sum, { rows }) => sum + rows, 0);
  if (common.length === 0 || rareRows < FEWEST_ROWS) {
    const line = "codes[life] = rest  # all modes pooled, since some have too few failures to fit";
    return { names: ["life"], lines: [line] };
  }

  const pool = names.some((name) => labelKey(name) === "other") ? "other_modes" : "other";
  return { names: [...names, pool], lines: [`codes[${pool}] = rest  # the rarer modes, pooled`] };
}
