// Which of a table's failure modes get a life of their own in a first study.
import { codeChoice, labelKey, Labels } from "../../data/columns/labels";
import { bareWords, mayMeanSurvivor, roleOf } from "../../data/columns/synonyms";
import type { Table } from "../../data/formats/table";
import { guessed } from "../../language/guesses";
import { START } from "../../language/positions";
import type { DataBlock } from "../../language/study";
import { quoted } from "../../language/syntax";
import { listed, shorten } from "../../language/wording";

export interface DraftCauses {
  names: string[];
  /** For the `data` block: the `codes` that mark survivors and pool the rare modes. */
  lines: string[];
}

interface Mode {
  label: string;
  rows: number;
}

const MOST_CAUSES = 6;
/** A cause with fewer failures than this cannot support a Weibull of its own. */
const FEWEST_ROWS = 3;
const LONGEST_LABEL = 30;
const ROWS_TO_COUNT = 200_000;
export const EMPTY_BLOCK: DataBlock = {
  table: [],
  roles: new Map(),
  keep: [],
  codes: [],
  ignore: [],
  span: START,
  open: 0,
  end: 0,
};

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

  const reader = new Labels(["life"], EMPTY_BLOCK);
  return countLabels(table, column)
    .filter(({ label }) => reader.cause(label).kind === "refused" && !/ or |\|/i.test(label))
    .sort((a, b) => b.rows - a.rows);
}

function poolingLine(cause: string, modes: readonly Mode[]): string {
  const labels = listed(
    modes.map(({ label }) => quoted(shorten(label, LONGEST_LABEL))),
    MOST_CAUSES,
  );
  return guessed(`codes[${cause}] = rest`, `${labels} all mean a failure, and are pooled for want of failures in each`);
}

function causesFrom(modes: readonly Mode[]): DraftCauses {
  if (modes.length === 0) return { names: ["life"], lines: [] };

  const common = modes.filter(({ rows }) => rows >= FEWEST_ROWS).slice(0, MOST_CAUSES);
  // A spreadsheet may have saved the mode 2 as 2.0.
  const names = common.map(({ label }) => label.replace(/^(\d+)\.0+$/, "$1"));
  const rare = modes.slice(common.length);
  if (rare.length === 0) return { names, lines: [] };

  const rareRows = rare.reduce((sum, { rows }) => sum + rows, 0);
  if (common.length === 0 || rareRows < FEWEST_ROWS) return { names: ["life"], lines: [poolingLine("life", modes)] };

  const pool = names.some((name) => labelKey(name) === "other") ? "other_modes" : "other";
  return { names: [...names, pool], lines: [poolingLine(pool, rare)] };
}

export function draftCauses(table: Table): DraftCauses {
  const labels = failureModes(table);
  const { names, lines } = causesFrom(labels.filter(({ label }) => !mayMeanSurvivor(label)));
  const ofSurvivors = labels
    .filter(({ label }) => mayMeanSurvivor(label))
    .map(({ label }) => guessed(codeChoice("censored", label).setting, "these units had not failed"));
  return { names, lines: [...ofSurvivors, ...lines] };
}
