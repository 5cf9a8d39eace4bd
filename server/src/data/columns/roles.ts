// Which column fills each role.
import { closest, insertLines, listed, replace, type Fix } from "../../language/problems";
import { ROLES, type DataBlock, type Role } from "../../language/study";
import {
  folded,
  labelOf,
  partsOf,
  print,
  quoted,
  unwrapped,
  written,
  type Expr,
  type Named,
} from "../../language/syntax";
import { isDateText } from "./dates";
import { isEmptyMark, placeOf, Unreadable } from "../formats/grid";
import { looksNumeric, type Table } from "./header";
import { bareWords, DOUBTFUL, roleOf } from "./synonyms";

/** A role's formula, and its column where it is no more than that. */
export interface Source {
  formula: Expr;
  column?: number;
}

export interface Roles {
  sources: Map<Role, Source>;
  /** The columns of stress terms other than `stress`, by folded name. */
  variables: Map<string, Source>;
  unused: number[];
}

export const leavesOf = (formula: Expr): Named[] =>
  partsOf(formula).flatMap((part) =>
    part.kind === "name" || part.kind === "string" ? [{ name: labelOf(part) ?? "", span: part.span }] : [],
  );

export const columnName = (header: string): string => (/^\d/.test(header) ? quoted(header) : written(header));
const columnList = (table: Table): string =>
  listed(table.headers.filter((header) => header !== "").map(columnName), 15);

export function hasColumn(table: Table, name: string): boolean {
  return table.headers.some((header) => folded(header) === folded(name));
}

export function findColumn(table: Table, { name, span }: Named): number {
  const found = table.headers.flatMap((header, c) => (folded(header) === folded(name) ? [c] : []));
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new Unreadable(
      "ambiguous",
      `Two columns are called ${columnName(name)}.\nRename one.`,
      placeOf(table.grid, table.headerRow, found[1]),
    );
  }
  const guess = closest(name, table.headers) ?? table.headers.find((header) => bareWords(header) === bareWords(name));
  const advice = guess === undefined ? `The columns are ${columnList(table)}.` : `Did you mean ${columnName(guess)}?`;
  throw new Unreadable(
    "unknown-name",
    `There is no column called ${columnName(name)}.\n${advice}`,
    span,
    guess === undefined ? [] : [replace(`Change to ${columnName(guess)}`, span, columnName(guess))],
  );
}

function holdsNumbers({ grid, body }: Table, column: number): boolean {
  const row = body.subarray(0, 200).find((r) => !isEmptyMark(grid.cell(r, column)) && grid.cell(r, column) !== "*");
  return row !== undefined && looksNumeric(grid.cell(row, column)) && !isDateText(grid.cell(row, column));
}

export function findRoles(table: Table, block: DataBlock, variables: readonly Named[]): Roles {
  const { headers } = table;
  const sources: Roles["sources"] = new Map();
  const used = new Set<number>();
  const sourceAt = (column: number): Source => {
    used.add(column);
    return { formula: { kind: "string", value: headers[column], span: block.span }, column };
  };
  const add = (line: string): Fix => insertLines(`Add ${line}`, block.open, [line]);
  const ask = (message: string, column: number, lines: string[]): Unreadable =>
    new Unreadable(
      "ambiguous",
      `${message}\nSay which in the data block: ${listed(lines, 6, "or")}.`,
      placeOf(table.grid, table.headerRow, column),
      lines.map(add),
    );

  for (const [role, formula] of block.roles) {
    const columns = leavesOf(formula)
      .filter(({ name }) => hasColumn(table, name) || !isDateText(name))
      .map((leaf) => findColumn(table, leaf));
    columns.forEach((column) => used.add(column));
    const { kind } = unwrapped(formula);
    sources.set(role, { formula, column: kind === "name" || kind === "string" ? columns[0] : undefined });
  }
  const others = variables.filter(({ name }) => folded(name) !== "stress");
  // `data at 85` gives the only stress its value, whatever the terms call it.
  const fromLevel = block.level !== undefined && variables.length === 1;
  const named = new Map(
    others
      .filter(({ name }) => !fromLevel || hasColumn(table, name))
      .map((variable) => [folded(variable.name), sourceAt(findColumn(table, variable))]),
  );
  const ignored = block.ignore.map((column) => findColumn(table, column));
  const kept = block.keep.map(({ column }) => findColumn(table, column));
  const open = (): number[] =>
    headers.flatMap((header, c) => (header !== "" && !used.has(c) && !ignored.includes(c) ? [c] : []));

  for (const role of ROLES) {
    if (sources.has(role) || (role === "stress" && others.length === variables.length)) continue;
    const all = open().filter((c) => roleOf(headers[c]) === role);
    const candidates = all.length > 1 ? all.filter((c) => !kept.includes(c)) : all;
    if (candidates.length === 1) sources.set(role, sourceAt(candidates[0]));
    else if (all.length > 1 && folded(headers[all[0]]) === folded(headers[all[1]])) {
      findColumn(table, { name: headers[all[0]], span: block.span });
    } else if (all.length > 1) {
      throw ask(
        `${listed(all.map((c) => columnName(headers[c])))} could each be the ${role} column.`,
        all[1],
        all.map((c) => `${role} = ${columnName(headers[c])}`),
      );
    }
  }
  const time = sources.get("time");
  if (!time) {
    const lines = open()
      .filter((c) => holdsNumbers(table, c) && !/^(start|begin|from)\b/.test(bareWords(headers[c])))
      .slice(0, 4)
      .map((c) => `time = ${columnName(headers[c])}`);
    const advice =
      lines.length > 0
        ? `Name it in the data block, as in ${lines[0]}.`
        : "Name it with time = …; for dates, time = removed - installed.";
    throw new Unreadable(
      "no-column",
      `None of the columns (${columnList(table)}) is known to be the time.\n${advice}`,
      placeOf(table.grid, table.headerRow, 0),
      lines.map(add),
    );
  }
  for (const column of open().filter((c) => !kept.includes(c))) {
    const roles = DOUBTFUL.find(([words]) => words.has(bareWords(headers[column])))?.[1];
    const name = columnName(headers[column]);
    if (!roles || roles.some((role) => sources.has(role)) || !holdsNumbers(table, column)) continue;
    // Start beside End is how Minitab and others list inspections.
    if (roles[0] === "after" && time.column !== undefined && /^end\b/.test(bareWords(headers[time.column]))) {
      sources.set("after", sourceAt(column));
    } else {
      throw ask(
        `The column ${name} may be the ${listed(roles, 2, "or")} of each row, or have no role.`,
        column,
        [...roles, "ignore"].map((role) => `${role} = ${name}`),
      );
    }
  }
  for (const role of ["after", "entry"] as const) {
    const column = sources.get(role)?.column;
    if (time.column !== undefined || column === undefined || block.roles.has(role)) continue;
    const example = `${role} = ${leavesOf(time.formula).length === 1 ? print(time.formula).replace(print(partsOf(time.formula).find(({ kind }) => kind === "name" || kind === "string") as Expr), () => columnName(headers[column])) : columnName(headers[column])}`;
    throw new Unreadable(
      "ambiguous",
      `time is a formula, so ${role} needs one of its own to be on the same scale.\nAdd, say, ${example}.`,
      time.formula.span,
      [add(example)],
    );
  }
  const isFilled = (c: number): boolean =>
    [...table.body.subarray(0, 50), ...table.body.subarray(-50)].some((row) => table.grid.cell(row, c) !== "");
  return {
    sources,
    variables: named,
    unused: headers.flatMap((header, c) =>
      (header !== "" || isFilled(c)) && !used.has(c) && !kept.includes(c) ? [c] : [],
    ),
  };
}
