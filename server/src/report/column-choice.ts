// A table with only some of its columns.
import { listed } from "../language/wording";
import { fullLabel, type Column, type Table } from "./document";

/** The columns that an author wants of one table, by their headings. */
export interface ColumnChoice {
  table: string;
  headings: string[];
}

const MOST_LISTED = 40;

/** How many columns name the rows: those of text that lead, after any rank. In a table of text alone, the first. */
export function keyCount({ columns }: Pick<Table, "columns">): number {
  const hasRank = columns[0].kind === "number" && columns[1]?.kind === "text";
  const firstNumber = columns.findIndex(({ kind }, c) => kind !== "text" && !(hasRank && c === 0));
  return firstNumber < 0 ? 1 : firstNumber;
}

/** The columns that name the rows always stay, since the numbers mean nothing without them. */
export function withColumnsWhere(table: Table, isWanted: (column: Column) => boolean): Table {
  const keys = keyCount(table);
  const isKept = (_: unknown, c: number): boolean => c < keys || isWanted(table.columns[c]);
  return { ...table, columns: table.columns.filter(isKept), rows: table.rows.map((row) => row.filter(isKept)) };
}

/** Case, spaces and punctuation do not count, so `log_wald` is "log-Wald". */
const headingKey = (heading = ""): string => heading.toLowerCase().replace(/[\s_–-]|\.(?!\d)/g, "");

/** Where both a group and a heading under groups are named, as in "MLE" and "bias", a column must have both. */
export function withHeadings(table: Table, headings: readonly string[]): Table {
  const keys = new Set(headings.map(headingKey));
  const isNamed = (heading: string | undefined): boolean => keys.has(headingKey(heading));
  const inGroups = table.columns.filter(({ group }) => group);
  const needsBoth = inGroups.some(({ group }) => isNamed(group)) && inGroups.some(({ label }) => isNamed(label));

  return withColumnsWhere(table, (column) => {
    if (isNamed(fullLabel(column))) return true;
    const { group, label } = column;
    return needsBoth ? isNamed(group) && isNamed(label) : isNamed(group) || isNamed(label);
  });
}

/** Why the choice cannot be followed, and what there is to choose from. */
export function faultIn({ table: id, headings }: ColumnChoice, tables: readonly Table[]): string | undefined {
  const table = tables.find((each) => each.id === id);
  if (!table) {
    const ids = tables.map((each) => each.id);
    return `There is no table called ${id}.\nThe tables are ${listed(ids, MOST_LISTED)}.`;
  }

  const offered = [...new Set(table.columns.flatMap(({ group, label }) => (group ? [group, label] : [label])))];
  const known = new Set([...offered, ...table.columns.map(fullLabel)].map(headingKey));
  const unknown = headings.filter((heading) => !known.has(headingKey(heading)));
  if (unknown.length === 0) return undefined;

  const missing = listed(unknown, MOST_LISTED, "or");
  return `The table ${id} has no heading ${missing}.\nIt has ${listed(offered, MOST_LISTED)}.`;
}

/** The table as the choices that name it want it. One with a fault is passed over. */
export function asChosen(table: Table, choices: readonly ColumnChoice[]): Table {
  const headings = choices.filter((choice) => !faultIn(choice, [table])).flatMap((choice) => choice.headings);
  return headings.length > 0 ? withHeadings(table, headings) : table;
}
