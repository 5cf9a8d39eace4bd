// `keep[site] = "A"`: leaves out the other rows.
import { replace } from "../../language/fixes";
import { closest } from "../../language/spelling";
import type { DataBlock } from "../../language/study";
import { quoted, type Named } from "../../language/syntax";
import { counted, listed } from "../../language/wording";
import { Unreadable } from "../faults";
import { isEmptyMark, looksNumeric, placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { labelColumn } from "./label-column";
import { labelKey } from "./labels";
import { columnName, findColumn } from "./names";

const LABELS_SEARCHED_FOR_GUESS = 1000;
const LABELS_LISTED = 50;

/** Narrows the table's body, and notes what was left out. */
export function applyKeep(table: Table, block: DataBlock): void {
  for (const { column, values } of block.keep) keepRows(table, column, values);
}

/** The same for each way to write one value: 85 and 85,0, or NA and nothing. */
function valueKey(text: string): string {
  const number = looksNumeric(text) ? Number(text.replace(",", ".")) : NaN;
  if (Number.isFinite(number)) return String(number);
  return isEmptyMark(text) ? "" : labelKey(text);
}

function keepRows(table: Table, column: Named, values: readonly Named[]): void {
  const { grid, body } = table;
  const header = columnName(column.name);
  const { labels, indices } = labelColumn(table, findColumn(table, column));
  const keys = labels.map(valueKey);

  const absent = values.find(({ name }) => !keys.includes(valueKey(name)));
  if (absent) throw absentValue(absent, header, labels);

  const wanted = new Set(values.map(({ name }) => valueKey(name)));
  table.body = body.filter((_, i) => wanted.has(keys[indices[i]]));
  table.notes.push(`keep[${header}] left out ${counted(body.length - table.body.length, "row")}.`);

  const firstBlank = indices.findIndex((index) => keys[index] === "");
  if (firstBlank >= 0 && !wanted.has("")) {
    table.cautions.push({
      code: "empty-keep",
      message:
        `Rows with nothing under ${header} were left out, from this one on.\n` +
        "If a blank means the same as above, fill it in.",
      at: placeOf(grid, body[firstBlank], 0),
    });
  }
}

function absentValue({ name, span }: Named, header: string, labels: readonly string[]): Unreadable {
  const present = listed(labels.slice(0, LABELS_LISTED).map(quoted));
  const message = `No row has ${quoted(name)} under ${header}.\nIts values are ${present}.`;

  const guess = closest(name, labels.slice(0, LABELS_SEARCHED_FOR_GUESS));
  const fixes = guess === undefined ? [] : [replace(`Change to ${quoted(guess)}`, span, quoted(guess))];
  return new Unreadable("unknown-name", message, span, fixes);
}
