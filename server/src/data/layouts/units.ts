// A table's cells to rows of life data.
import { LIMITS, overLimit } from "../../language/limits";
import { closest, counted, insertLines, listed, plain, replace, shorten } from "../../language/problems";
import type { DataBlock, Role } from "../../language/study";
import { folded, print, quoted } from "../../language/syntax";
import { isEmptyMark, placeOf, Unreadable } from "../formats/grid";
import { looksNumeric, type Table } from "../columns/header";
import { labelKey, Labels, type Refusal } from "../columns/labels";
import { NOT_A_NUMBER } from "../columns/numbers";
import { badRow, causesOf, settleAges, type Observation } from "../observation";
import { levelOf, levelValue, type BlockRows, type Context, type RowProblems } from "../reading";
import { columnName, findColumn, findRoles, type Roles, type Source } from "../columns/roles";
import { everyCause, membersOf, Rows, type Level } from "../rows";
import { summaryWord, swallowedRows, unlabelledTotal, unusedColumns } from "../suspicions";
import { bareWords } from "../columns/synonyms";
import { readValues, type Values } from "../columns/values";
import type { Reading } from "../../api/results";

/** A column's distinct labels, and each row's index among them. */
interface Coded {
  column: number;
  labels: string[];
  index: Int32Array;
}

function code({ grid, body }: Table, column: number): Coded {
  const seen = new Map<string, number>();
  const labels: string[] = [];
  const index = new Int32Array(body.length);
  for (let i = 0; i < body.length; i++) {
    const label = grid.cell(body[i], column);
    // Comparing with a few labels is quicker than hashing.
    let at = labels.length <= 6 ? labels.indexOf(label) : (seen.get(label) ?? -1);
    if (at < 0) seen.set(label, (at = labels.push(label) - 1));
    index[i] = at;
  }
  return { column, labels, index };
}

function lazily<T>(labels: readonly string[], meaning: (label: string) => T): (index: number) => T {
  const known = new Array<T | undefined>(labels.length).fill(undefined);
  return (index) => (known[index] ??= meaning(labels[index]));
}

function applyKeep(table: Table, block: DataBlock): void {
  const key = (text: string): string =>
    looksNumeric(text) && Number.isFinite(Number(text.replace(",", ".")))
      ? String(Number(text.replace(",", ".")))
      : isEmptyMark(text)
        ? ""
        : labelKey(text);
  for (const { column, values } of block.keep) {
    const { labels, index } = code(table, findColumn(table, column));
    const keys = labels.map(key);
    const wanted = new Set(values.map(({ name }) => key(name)));
    const absent = values.find(({ name }) => !keys.includes(key(name)));
    if (absent) {
      const guess = closest(absent.name, labels.slice(0, 1000));
      throw new Unreadable(
        "unknown-name",
        `No row has ${quoted(absent.name)} under ${columnName(column.name)}.\nIts values are ${listed(labels.slice(0, 50).map(quoted))}.`,
        absent.span,
        guess === undefined ? [] : [replace(`Change to ${quoted(guess)}`, absent.span, quoted(guess))],
      );
    }
    const kept = table.body.filter((_, i) => wanted.has(keys[index[i]]));
    table.notes.push(`keep[${columnName(column.name)}] left out ${counted(table.body.length - kept.length, "row")}.`);
    const blank = wanted.has("") ? -1 : index.findIndex((at) => keys[at] === "");
    if (blank >= 0) {
      table.cautions.push({
        code: "empty-keep",
        message: `Rows with nothing under ${columnName(column.name)} were left out, from this one on.\nIf a blank means the same as above, fill it in.`,
        at: placeOf(table.grid, table.body[blank], 0),
      });
    }
    table.body = kept;
  }
}

export function describeCauses(set: number, causes: readonly string[]): string {
  if (set === 0) return "survivor";
  return set === everyCause(causes.length) && causes.length > 1
    ? "failure, cause unknown"
    : `failure from ${membersOf(set)
        .map((j) => causes[j])
        .join(" or ")}`;
}

/** Units under each label of a column, by what they were read as. */
class LabelCounts {
  private readonly counts: (Map<number, number> | undefined)[] = [];
  private readonly usual: Int32Array;
  private readonly usualUnits: Float64Array;

  constructor(private readonly coded: Coded) {
    this.usual = new Int32Array(coded.labels.length).fill(-1);
    this.usualUnits = new Float64Array(coded.labels.length);
  }

  add(i: number, set: number, units: number): void {
    const label = this.coded.index[i];
    if (this.usual[label] < 0) this.usual[label] = set;
    if (this.usual[label] === set) this.usualUnits[label] += units;
    else (this.counts[label] ??= new Map()).set(set, (this.counts[label].get(set) ?? 0) + units);
  }

  list(column: string, describe: (set: number) => string): Reading["labels"] {
    const merged = new Map<string, Reading["labels"][number]>();
    this.coded.labels.forEach((text, k) => {
      for (const [set, units] of this.usual[k] < 0
        ? []
        : [[this.usual[k], this.usualUnits[k]], ...(this.counts[k] ?? [])]) {
        const label = merged.size < 60 || merged.has(`${set} ${labelKey(text)}`) ? text : "(other labels)";
        const key = `${set} ${labelKey(label)}`;
        const line = merged.get(key) ?? { column, label: shorten(label, 100), meaning: describe(set), units: 0 };
        merged.set(key, { ...line, units: line.units + units });
      }
    });
    return [...merged.values()];
  }
}

class TableReader {
  private readonly roles: Roles;
  private readonly labels: Labels;
  private readonly values: Map<Source, Values>;
  private readonly cause?: Coded;
  private readonly status?: Coded;
  private readonly levels = new Map<string | number, { index: number; level: Level }>();
  private readonly stresses: ((i: number) => number | string)[];

  constructor(
    private readonly table: Table,
    private readonly block: DataBlock,
    private readonly context: Context,
    private readonly problems: RowProblems,
  ) {
    applyKeep(table, block);
    const { sources, variables } = (this.roles = findRoles(table, block, context.variables));
    this.labels = new Labels(context.causes, block);
    [this.cause, this.status] = (["cause", "status"] as const)
      .map((role) => sources.get(role)?.column)
      .map((c) => (c === undefined ? undefined : code(table, c)));
    if (
      !this.cause &&
      context.causes.length > 1 &&
      this.status &&
      this.status.labels.filter((label) => this.labels.namesCause(label)).some((label) => labelKey(label) !== "1")
    ) {
      // R's competing-risks packages keep 0 for a survivor and the causes' numbers in one status column.
      sources.set("cause", sources.get("status") as Source).delete("status");
      [this.cause, this.status] = [this.status, undefined];
    }
    if (!this.cause && context.causes.length > 1) {
      const lines = this.roles.unused.slice(0, 4).map((c) => `cause = ${columnName(table.headers[c])}`);
      throw new Unreadable(
        "no-column",
        `The study has ${context.causes.length} causes, but no column is known to say which one failed.\nAdd a cause column, or name it: ${lines[0] ?? "cause = …"}.`,
        placeOf(table.grid, table.headerRow, 0),
        lines.map((line) => insertLines(`Add ${line}`, block.open, [line])),
      );
    }
    const stressSources = context.variables.map(({ name }) =>
      folded(name) === "stress" ? sources.get("stress") : variables.get(folded(name)),
    );
    const inWords = (source: Source | undefined): boolean =>
      context.wordLevels &&
      source?.column !== undefined &&
      !looksNumeric(table.grid.cell(table.body[0] ?? 0, source.column));
    const numeric = [
      ...(["time", "after", "entry", "count"] as const).map((role) => sources.get(role)),
      ...stressSources.filter((source) => !inWords(source)),
    ];
    this.values = readValues(
      table,
      numeric.filter((source) => source !== undefined),
      block,
    );
    this.stresses = stressSources.map((source) => {
      if (source) {
        return this.values.get(source)?.at ?? ((i) => table.grid.cell(table.body[i], source.column ?? 0) || NaN);
      }
      if (block.level !== undefined) return () => levelValue(block.level ?? "");
      throw new Unreadable(
        "no-column",
        "These rows have no stress level.\nAdd a stress column, name it with stress = …, or write data at LEVEL.",
        block.span,
      );
    });
  }

  private role(role: Role): Values | undefined {
    const source = this.roles.sources.get(role);
    return source && this.values.get(source);
  }

  private levelAt(i: number): number | Refusal {
    const { stresses, levels, block } = this;
    if (stresses.length === 0) return 0;
    const first = stresses[0](i);
    const key =
      stresses.length > 1 ? stresses.map((at) => at(i)).join() : typeof first === "string" ? folded(first) : first;
    const known = levels.get(key);
    if (known) return known.index;
    const level = levelOf(stresses.map((at) => at(i)));
    if (level.values.some((value) => typeof value === "number" && !Number.isFinite(value))) {
      return badRow("This row has no stress.\nGive it one.");
    }
    if (
      block.level !== undefined &&
      stresses.length === 1 &&
      folded(level.label) !== folded(levelOf([levelValue(block.level)]).label)
    ) {
      return badRow(
        `This row's stress is ${level.label}, but its block is at ${block.level}.\nRemove "at ${block.level}", or use keep to choose the rows.`,
      );
    }
    if (levels.size >= LIMITS.levels.most) throw new Unreadable("limit", overLimit("levels"));
    return levels.set(key, { index: levels.size, level }).size - 1;
  }

  private unreadableCell(i: number, column: number): Refusal {
    const cell = this.table.grid.cell(this.table.body[i], column);
    const header = columnName(this.table.headers[column]);
    const advice = /^[\d.,]+\+$|^>/.test(cell)
      ? "Mark survivors in a status column, and leave only the number here."
      : /^\d+:\d\d/.test(cell)
        ? "Give a duration as a plain number, such as 12.5 hours."
        : /^[\d.]+([,; ]+[\d.]+){2}/.test(cell)
          ? "Give one time on each row, or list them with failures = …"
          : /\d.*[-/.].*[-/.]/.test(cell)
            ? "Check the date; 2024-01-31 is the safest form."
            : "Leave only the number in the cell, or remove the row if it is a total or a note.";
    return badRow(`${quoted(shorten(cell, 40))} under ${header} cannot be read as a number or a date.\n${advice}`);
  }

  read(): BlockRows {
    const {
      table: { grid, body, headers },
      cause,
      status,
      labels,
      context,
      problems,
    } = this;
    const [time, after, entry, count] = (["time", "after", "entry", "count"] as const).map((role) =>
      this.role(role),
    ) as [Values, ...(Values | undefined)[]];
    const statusKeys = new Set(status?.labels.map(labelKey));
    const all = everyCause(context.causes.length);
    const causeOf = cause && lazily(cause.labels, (label) => labels.cause(label, statusKeys));
    const statusOf =
      status && lazily(status.labels, (label) => labels.status(label, headers[status.column], statusKeys));
    const [causeCounts, statusCounts] = [cause, status].map((coded) => coded && new LabelCounts(coded));
    const numeric = [...this.values.values()]
      .flatMap(({ columns }) => columns)
      .filter(([, values]) => values.includes(NOT_A_NUMBER));
    const rows = new Rows(body.length);
    const outcome: Observation = { causes: 0, time: 0, after: 0, entry: 0 };
    const remarks = {
      zero: 0,
      inService: 0,
      noCount: [] as number[],
      guessed: [] as number[],
      noCause: [] as number[],
      noStart: [] as number[],
      lookup: [] as number[],
    };
    const foreignAfter = after?.columns.find(
      ([c]) => !this.block.roles.has("after") && !/^(after|last)/.test(bareWords(headers[c])),
    )?.[0];
    const timeColumn = time.columns[0]?.[0] ?? 0;
    const labelColumn = cause?.column ?? status?.column ?? timeColumn;
    const refuse = (refusal: Refusal, i: number, column: number): void =>
      problems.refuse(refusal, () => placeOf(grid, body[i], column));

    const labelled = this.roles.unused.slice(0, 3);
    const readRow = (i: number): void => {
      const row = body[i];
      // In a workbook, cells beside the table are notes; in text they mean that the row was split wrongly.
      for (let c = headers.length; c < grid.width(row) && !grid.isNumber; c++) {
        if (grid.cell(row, c) !== "") {
          return refuse(
            badRow(
              `This row has ${grid.width(row)} cells, but the header has ${headers.length}.\nPut quotes round a cell that holds the separator, such as a number with a decimal comma.`,
            ),
            i,
            c,
          );
        }
      }
      const total = summaryWord(this.table, row, labelled);
      if (total) {
        return refuse(
          badRow(`This row is marked ${quoted(total)}, so it is a summary and not a unit.\nRemove it.`),
          i,
          0,
        );
      }
      for (const [column, values] of numeric) {
        if (values[i] === NOT_A_NUMBER) return refuse(this.unreadableCell(i, column), i, column);
      }
      let units = count ? count.at(i) : 1;
      if (units === 0) return void remarks.zero++;
      outcome.time = time.at(i);
      outcome.after = after ? after.at(i) : NaN;
      if (foreignAfter !== undefined && Number.isNaN(outcome.after) && outcome.time < Infinity) {
        // Minitab's * is an open start. R's NA is too, but here an empty one is an exact time, so that is only warned about.
        if (grid.cell(row, foreignAfter) === "*") outcome.after = 0;
        else if (!status) remarks.noStart.push(i);
      }
      outcome.entry = entry ? entry.at(i) : 0;
      const inService = time.inService?.(i) === true;
      const open = inService || !(outcome.time < Infinity);
      if (open && !inService && !after) return refuse(this.noTime(time, i), i, timeColumn);
      if (time.isPastAsOf?.(i)) {
        return refuse(
          badRow(
            "This end date is after as_of, the day on which the data were taken.\nIf it only means that the unit is still in service, empty the cell; if not, correct it or as_of.",
          ),
          i,
          timeColumn,
        );
      }
      if (outcome.time < 0 && time.columns.length === 2 && i === 0) {
        return refuse(
          badRow(
            `This row's time comes out as ${plain(outcome.time)}.\nThe formula must be the end minus the start; check that, and the row.`,
          ),
          i,
          timeColumn,
        );
      }
      if (inService && time.columns.some(([c]) => grid.cell(row, c).startsWith("#"))) remarks.lookup.push(i);
      const causeMeaning = cause && causeOf?.(cause.index[i]);
      const statusMeaning = status && statusOf?.(status.index[i]);
      const causes = causesOf(causeMeaning, statusMeaning, open, all, labels);
      if (typeof causes !== "number") {
        return refuse(causes, i, causes === statusMeaning ? (status?.column ?? 0) : labelColumn);
      }
      outcome.causes = causes;
      const level = settleAges(outcome, statusMeaning?.kind) ?? this.levelAt(i);
      if (typeof level !== "number") return refuse(level, i, timeColumn);
      if (Number.isNaN(units)) units = Math.min(1, remarks.noCount.push(i));
      if (!Number.isInteger(units) || units < 0 || units > LIMITS.count.most) {
        return refuse(
          units > LIMITS.count.most
            ? badRow(overLimit("count"), "limit")
            : badRow(`The count ${plain(units)} is not a whole number of units.\nCorrect it.`),
          i,
          count?.columns[0]?.[0] ?? 0,
        );
      }
      if (inService) remarks.inService++;
      if (causeMeaning?.kind === "censored" && causeMeaning.guessed && !status) remarks.guessed.push(i);
      if (causeMeaning?.kind === "empty" && causes > 1) remarks.noCause.push(i);
      rows.line[rows.add(outcome.time, causes, units, level, outcome.after, outcome.entry)] = grid.line(row);
      causeCounts?.add(i, causes, units);
      statusCounts?.add(i, Math.min(causes, 1), units);
    };
    for (let i = 0; i < body.length; i++) readRow(i);
    problems.finish();

    const warn = (found: number[], code: string, message: string, line?: string): void => {
      if (found.length > 0) {
        problems.report(
          "warning",
          code,
          message,
          placeOf(grid, body[found[0]], labelColumn),
          line ? [insertLines(`Add ${line}`, this.block.open, [line])] : [],
        );
      }
    };
    const guess = quoted(cause?.labels[cause.index[remarks.guessed[0]]] ?? "");
    warn(
      remarks.guessed,
      "guessed-label",
      `The cause ${guess} was read as a survivor, on ${counted(remarks.guessed.length, "row")}.\nIf it is a cause, add it to the distribution; if not, confirm it with codes[censored] = ${guess}.`,
      `codes[censored] = ${guess}`,
    );
    warn(
      remarks.noCause,
      "empty-cause",
      `On ${counted(remarks.noCause.length, "row")} a unit failed and the cause is empty; that was read as an unknown cause.\nWrite unknown there to confirm it.`,
    );
    const confirm = `after = ${columnName(headers[foreignAfter ?? 0])}`;
    warn(
      remarks.noStart,
      "empty-start",
      `The interval has no start on ${counted(remarks.noStart.length, "row")}, read as exact times.\nIf those units failed at some time before the end, write 0 there; if not, confirm with ${confirm}.`,
      confirm,
    );
    warn(
      remarks.lookup,
      "failed-lookup",
      `The end date is a spreadsheet error on ${counted(remarks.lookup.length, "row")}, read as still in service.\nIf that is right, empty those cells.`,
    );
    warn(
      remarks.noCount,
      "empty-count",
      `The count is empty on ${counted(remarks.noCount.length, "row")}; each was read as one unit.\nFill it in to confirm that.`,
    );
    const { notes } = this.table;
    if (remarks.zero > 0) notes.push(`Passed over ${counted(remarks.zero, "row")} with a count of 0.`);
    if (remarks.inService > 0) {
      notes.push(`as_of stood in for the end date on ${counted(remarks.inService, "row")}, read as survivors.`);
    }
    if (!cause && !status && !after && !time.inService) {
      notes.push("With no cause or status column, every row is a failure.");
    }
    const account = [
      ...(causeCounts?.list(headers[cause?.column ?? 0], (set) => describeCauses(set, context.causes)) ?? []),
      ...(statusCounts?.list(headers[status?.column ?? 0], (set) => (set === 0 ? "survivor" : "failure")) ?? []),
    ];
    const suspicions = [
      ...unusedColumns(
        this.table,
        this.roles,
        this.block,
        context.hasStress,
        !cause && !status && !after && !time.inService,
      ),
      ...swallowedRows(this.table),
      ...unlabelledTotal(this.table, time.at),
    ];
    for (const { code, message, at, fixes } of [...this.table.cautions, ...suspicions]) {
      problems.report("warning", code, message, at, fixes);
    }
    const levels = this.stresses.length === 0 ? [levelOf([])] : [...this.levels.values()].map(({ level }) => level);
    return {
      rows,
      levels,
      reading: {
        source: "",
        rows: rows.length,
        roles: this.describeRoles(),
        labels: account,
        unused: this.roles.unused.map((c) => headers[c] || `column ${c + 1}, which has no header`),
        notes,
      },
    };
  }

  private noTime(time: Values, i: number): Refusal {
    const empty = time.columns.find(([, values]) => Number.isNaN(values[i]));
    if (!empty) {
      return badRow("The time on this row is not a finite number.\nCheck the cell, and the formula for time.");
    }
    const advice =
      time.columns.length > 1 && !this.block.asOf
        ? 'If the unit is still in service, add as_of = "2026-06-30" with the date of the data.'
        : "Fill it in, or remove the row.";
    return badRow(`This row has nothing under ${columnName(this.table.headers[empty[0]])}.\n${advice}`);
  }

  private describeRoles(): Reading["roles"] {
    const from = ({ formula, column }: Source): string =>
      column === undefined ? print(formula) : this.table.headers[column];
    return [
      ...[...this.roles.sources].map(([role, source]) => ({ role, from: from(source) })),
      ...[...this.roles.variables.values()].map((source) => ({ role: "stress", from: from(source) })),
    ];
  }
}

export const rowsFromTable = (table: Table, block: DataBlock, context: Context, problems: RowProblems): BlockRows =>
  new TableReader(table, block, context, problems).read();
