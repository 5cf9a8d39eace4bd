// Whether a table that names no layout is one of readouts or of lots.
import { listed } from "../../../language/wording";
import { partsOfCell } from "../../columns/cell-parts";
import { Labels } from "../../columns/labels";
import { columnName } from "../../columns/names";
import { numberFrom } from "../../columns/numbers";
import { bareWords, roleOf, words } from "../../columns/synonyms";
import { isTimeUnit } from "../../columns/time-unit";
import type { Choice } from "../../faults";
import type { Table } from "../../formats/table";
import { looksLikeStress } from "../../stress-relations";
import type { Resemblance, Unread } from "../layout";
import { causesInHeader, testedAsSum } from "./columns";
import { holdsCounts, holdsFractions, sampledNumbers } from "./counts";
import { coreWords, heads, isCumulative, isPlainCount, PASSED, READOUT_TIMES } from "./headers";
import { columnsOfLots, lotColumnAmong, lotLabels } from "./lot-labels";
import { saysTotal } from "./running-totals";

export const AS_READOUTS: Choice = {
  setting: "layout = readouts",
  effect: "each row is an inspection of the same units",
};
export const AS_LOTS: Choice = { setting: "layout = lots", effect: "each row is a separate sample, looked at once" };
/** Headers of the units tested that a table of units may have for something else. */
const MAY_BE_OTHER = words("in, started, starting, entered, entering, exposed, population, trials, inspected");
const MOST_ROWS_FOLLOWED = 2000;

interface CountColumns {
  failed: number[];
  tested?: number;
  removed?: number;
  passed?: number;
}

function isFlag(table: Table, column: number): boolean {
  return sampledNumbers(table, column).every((number) => !(number > 1));
}

/** "Found failed (h)" holds ages, and no counts. */
function namesTimeUnit(header: string): boolean {
  const unit = /[([](\p{L}+)[)\]]$/u.exec(header)?.[1];
  return unit !== undefined && isTimeUnit(unit);
}

function countColumns({ table, block, causes, free }: Unread): CountColumns {
  const { headers } = table;
  const counting = (isHeader: (header: string) => boolean): number[] =>
    free.filter((column) => isHeader(headers[column]) && holdsCounts(table, column));

  const labels = new Labels(causes, block);
  const ofCauses = labels.hasOneCause ? [] : counting((header) => causesInHeader(header, labels) !== undefined);
  const inAll = counting((header) => heads("failed", header) && !namesTimeUnit(header));
  const failed = inAll.length > 0 ? inAll.slice(0, 1) : ofCauses;

  // "n" beside a 0 or a 1 under "failed" is a count of like units, with their status.
  // With several causes, larger numbers there may be theirs, as R's packages write them.
  const mostStatus = inAll.length > 0 ? Math.max(1, causes.length) : 0;
  const isStatus = (number: number): boolean =>
    !(number > mostStatus) || labels.codedAs(String(number)) !== undefined || labels.namesCause(String(number));
  const areCounts = !failed.every((column) => sampledNumbers(table, column).every(isStatus));

  const named = counting((header) => heads("tested", header) && (areCounts || !MAY_BE_OTHER.has(coreWords(header))));
  return {
    failed,
    tested: [...named, ...(areCounts ? counting(isPlainCount) : [])].at(0),
    removed: counting((header) => heads("removed", header)).at(0),
    passed: counting((header) => PASSED.has(coreWords(header))).at(0),
  };
}

/** A 1 and a 0 that only say which of two things became of one unit. */
function isRowOfUnits(table: Table, { failed, tested, removed, passed }: CountColumns): boolean {
  if (tested !== undefined) return sampledNumbers(table, tested).every((size) => size === 1);

  const other = removed ?? passed;
  return other === undefined || [...failed, other].every((column) => isFlag(table, column));
}

function timeColumn({ headers }: Table): number {
  const usual = headers.findIndex((header) => roleOf(header) === "time");
  return usual >= 0 ? usual : headers.findIndex((header) => READOUT_TIMES.has(bareWords(header)));
}

type Chain = "broken" | "possible" | "unbroken";

interface Look {
  /** The same for the rows of one lot at one stress. */
  sample: string;
  time: number;
  size: number;
  failures: number;
}

function looksIn({ table, free }: Unread, { failed, tested, passed }: CountColumns): Look[] {
  const { grid, headers, body } = table;
  const time = timeColumn(table);
  const lot = lotColumnAmong(table, free);
  const lots = lot === undefined ? [] : lotLabels(table, lot);
  const stresses = [...headers.keys()].filter((column) => looksLikeStress(headers[column]) && column !== time);

  return Array.from(body.subarray(0, MOST_ROWS_FOLLOWED), (row, i) => {
    const numberAt = (column = -1): number => {
      const cell = column < 0 ? "" : grid.cell(row, column);
      return numberFrom(partsOfCell(cell)?.number ?? cell, "point");
    };
    const failures = failed.reduce((sum, column) => sum + (numberAt(column) || 0), 0);
    const size = tested === undefined ? failures + numberAt(passed) : numberAt(tested);
    const sample = [lots.at(i), ...stresses.map((column) => grid.cell(row, column))].join("\n");
    return { sample, time: numberAt(time), size, failures };
  });
}

/** Whether a row's units can be, or plainly are, the survivors of the row before it. */
function linkBetween(last: Look, next: Look): Chain {
  const left = last.size - last.failures;
  if (next.time <= last.time || next.size > left) return "broken";
  return Number.isNaN(next.size) || (next.size === left && last.failures > 0) ? "unbroken" : "possible";
}

function chainOf(looks: readonly Look[]): Chain {
  const lastOf = new Map<string, Look>();
  const links: Chain[] = [];
  for (const look of looks) {
    const last = lastOf.get(look.sample);
    if (last) links.push(linkBetween(last, look));
    lastOf.set(look.sample, look);
  }
  if (links.length === 0 || links.includes("broken")) return "broken";
  return links.includes("unbroken") ? "unbroken" : "possible";
}

/** One size, with ever later ages and never fewer failures. */
function keepsGrowing(looks: readonly Look[]): boolean {
  const follows = (next: Look, last: Look): boolean =>
    next.size === last.size && next.time > last.time && next.failures >= last.failures;
  return looks.length > 1 && looks.slice(1).every((next, k) => follows(next, looks[k]));
}

/** A column of lots with another name on every row leaves no doubt that they are separate. */
function namesEachLot({ table, free }: Unread): boolean {
  const lot = columnsOfLots(table, free).at(0);
  return lot !== undefined && lotColumnAmong(table, [lot]) === undefined;
}

/** A named lot that comes again, each time at a later age, is the same units. */
function followsLots(unread: Unread): boolean {
  const isNamed = lotColumnAmong(unread.table, unread.free) !== undefined;
  return isNamed && chainOf(looksIn(unread, { failed: [] })) !== "broken";
}

/** As in 1/80, 2/79, 4/77: each size is what the row before it left. */
function fractionsChain({ table }: Unread, column: number): boolean {
  const pairs = Array.from(table.body.subarray(0, MOST_ROWS_FOLLOWED), (row) =>
    table.grid.cell(row, column).split("/").map(Number),
  );
  const sizes = pairs.map((pair) => Math.max(...pair));
  const follows = (size: number, k: number): boolean => size === sizes[k] - Math.min(...pairs[k]);
  return sizes.slice(1).every(follows) && sizes[sizes.length - 1] < sizes[0];
}

function fractionsFollowUnits(unread: Unread, column: number): boolean {
  return followsLots(unread) || (!namesEachLot(unread) && fractionsChain(unread, column));
}

function likeliest(unread: Unread, columns: CountColumns): Pick<Resemblance, "choices" | "isSure"> {
  // R's survfit lists the times of the failures themselves.
  const isSurvfit = bareWords(unread.table.headers[columns.failed[0]]) === "n event";
  if (isSurvfit) return { choices: [...atExactTimes(unread.table), AS_READOUTS], isSure: false };
  if (columns.removed !== undefined) return { choices: [AS_READOUTS], isSure: true };
  if (namesEachLot(unread)) return { choices: [AS_LOTS, AS_READOUTS], isSure: true };
  if (isCumulative(unread.table.headers[columns.failed[0]])) return { choices: [AS_READOUTS, AS_LOTS], isSure: true };

  const looks = looksIn(unread, columns);
  if (saysTotal(unread.table.headers[columns.failed[0]]) && keepsGrowing(looks)) {
    return { choices: [AS_READOUTS, AS_LOTS], isSure: false };
  }

  const chain = chainOf(looks);
  return {
    choices: chain === "broken" && !followsLots(unread) ? [AS_LOTS, AS_READOUTS] : [AS_READOUTS, AS_LOTS],
    isSure: chain === "unbroken",
  };
}

/** Counts of failures and suspensions side by side may be at exact times, as in a progressive test. */
function atExactTimes(table: Table): Choice[] {
  const time = timeColumn(table);
  if (time < 0) return [];

  const more = [`after = ${columnName(table.headers[time])}`];
  return [{ ...AS_READOUTS, more, effect: "the failures came at exactly these times, and not between them" }];
}

export function resemblesTallies(unread: Unread): Resemblance | undefined {
  const { table, free } = unread;
  const { headers } = table;
  const fraction = free.find((column) => holdsFractions(table, column));
  if (fraction !== undefined) {
    const evidence = `${columnName(headers[fraction])} counts the units that failed and those tested`;
    const choices = fractionsFollowUnits(unread, fraction) ? [AS_READOUTS, AS_LOTS] : [AS_LOTS, AS_READOUTS];
    return { evidence, column: fraction, choices, isSure: namesEachLot(unread) };
  }

  const columns = countColumns(unread);
  const { failed, tested, removed, passed } = columns;
  if (failed.length === 0 || isRowOfUnits(table, columns)) return undefined;

  const other = (tested ?? removed ?? passed) as number;
  const evidence = `${listed([other, ...failed].map((column) => columnName(headers[column])))} count units`;
  const { choices, isSure } = likeliest(unread, columns);
  if (tested === undefined && removed !== undefined) {
    return { evidence, column: other, choices: [...choices, ...atExactTimes(table)], isSure: false };
  }

  const sum = tested === undefined ? testedAsSum(headers, failed) : undefined;
  return {
    evidence,
    column: other,
    choices: sum ? choices.map((choice) => ({ ...choice, more: [sum.setting] })) : choices,
    isSure,
  };
}
