// A table as HTML. The preview shows the same.
import { groupsOf, type Column, type ColumnGroup, type Table } from "../document";
import { layOut, WIDEST_TEXT, type Grid, type GridRow } from "../table-layout";
import { escaped } from "./markup";

/** A page has no script to measure itself, so it holds a layout for each of these widths, in digits. */
const ROOMS = { wide: 108, medium: 62, narrow: 46 };

const lengthOf = (text: string): number => text.length;

export function tableHtml(table: Table): string {
  const notes = table.notes.map((note) => `<p class="note">${escaped(note)}</p>`);
  const title = escaped(table.title);
  const body = `${table.rows.length > 0 ? layoutsHtml(table) : ""}${notes.join("")}`;
  return table.role === "detail" ? `<details><summary>${title}</summary>${body}</details>` : `<h4>${title}</h4>${body}`;
}

/** Widths that come to the same layout share it. */
function layoutsHtml(table: Table): string {
  const widthsOf = new Map<string, string[]>();
  for (const [width, room] of Object.entries(ROOMS)) {
    const html = gridsHtml(layOut(table, room, lengthOf), table.title);
    widthsOf.set(html, [...(widthsOf.get(html) ?? []), width]);
  }
  return [...widthsOf].map(([html, widths]) => `<div class="layout ${widths.join(" ")}">${html}</div>`).join("");
}

export function gridsHtml(grids: readonly Grid[], title: string): string {
  return grids.map((grid, part) => gridHtml(grid, part > 0 ? `${title}, continued` : title)).join("");
}

function gridHtml(grid: Grid, title: string): string {
  const { columns, rows } = grid;
  const groups = groupsOf(grid);
  const groupRow = groups.length > 0 ? rowHtml(groups.map(groupHeading)) : "";
  const head = groupRow + rowHtml(columns.map(columnHeading));
  const body = rows.map((row) => bodyRowHtml(row, columns)).join("\n");
  return `<table aria-label="${escaped(title)}"><thead>${head}</thead><tbody>${body}</tbody></table>`;
}

function bodyRowHtml({ heading, cells }: GridRow, columns: readonly Column[]): string {
  const row = rowHtml(cells.map((text, c) => cellHtml(text, columns[c])));
  if (heading === undefined) return row;
  return `<tr><th colspan="${columns.length}" class="subheading">${escaped(heading)}</th></tr>${row}`;
}

const rowHtml = (cells: readonly string[]): string => `<tr>${cells.join("")}</tr>`;

/** Only a word that is wider than its column may be broken. */
function classesOf(text: string, { kind }: Column): string {
  const hasLongWord = text.split(" ").some((word) => word.length > WIDEST_TEXT);
  const classes = [...(kind === "text" ? [] : ["number"]), ...(hasLongWord ? ["long"] : [])];
  return classes.length > 0 ? ` class="${classes.join(" ")}"` : "";
}

const cellHtml = (text: string, column: Column): string => `<td${classesOf(text, column)}>${escaped(text)}</td>`;

function columnHeading(column: Column): string {
  return `<th scope="col"${classesOf(column.label, column)}>${escaped(column.label)}</th>`;
}

function groupHeading({ label, span }: ColumnGroup): string {
  const role = label ? ' class="group" scope="colgroup"' : "";
  return `<th colspan="${span}"${role}>${escaped(label)}</th>`;
}
