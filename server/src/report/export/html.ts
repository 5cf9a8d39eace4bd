// The report as one HTML file, with no script and nothing to fetch. The preview shows the same tables.
import type { Diagnostic } from "../../api/results";
import {
  groupsOf,
  textOf,
  type Column,
  type ColumnGroup,
  type Figure,
  type Report,
  type Section,
  type Table,
} from "../document";
import { STYLE } from "./html-style";
import { escaped } from "./markup";
import { figureSvg } from "./svg";

const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

const SEVERITY_LEADS = { error: "<strong>Error.</strong> ", warning: "<strong>Warning.</strong> ", info: "" };

export function reportHtml({ title, verdict, diagnostics, sections }: Report): string {
  const problems = diagnostics.filter(({ severity }) => severity !== "info");
  const notes = diagnostics.filter(({ severity }) => severity === "info");

  const lines = [
    "<!doctype html>",
    `<html lang="en"><head><meta charset="utf-8">${VIEWPORT}`,
    `${POLICY}<title>${escaped(title)}</title><style>${STYLE}</style></head><body>`,
    `<h1>${escaped(title)}</h1><p class="verdict ${verdict.tone}">${escaped(verdict.text)}</p>`,
    ...problems.map(diagnosticParagraph),
    ...sections.flatMap(sectionLines),
  ];
  if (notes.length > 0) lines.push("<h2>Notes</h2>", ...notes.map(diagnosticParagraph));
  lines.push("</body></html>\n");
  return lines.join("\n");
}

/** A message's first line says what is wrong, and the others what to do. */
export function diagnosticHtml({ severity, message }: Diagnostic): string {
  const [what, ...advice] = message.split("\n");
  return `${SEVERITY_LEADS[severity]}${escaped(what)} <span class="advice">${escaped(advice.join(" "))}</span>`;
}

function diagnosticParagraph(diagnostic: Diagnostic): string {
  return `<p class="${diagnostic.severity}">${diagnosticHtml(diagnostic)}</p>`;
}

function sectionLines({ title, paragraphs, tables, figures }: Section): string[] {
  const lines = [
    `<h2>${escaped(title)}</h2>`,
    ...paragraphs.map((text) => `<p>${escaped(text)}</p>`),
    ...tables.map(tableHtml),
  ];
  if (figures.length > 0) lines.push('<div class="figures">', ...figures.map(figureHtml), "</div>");
  return lines;
}

function figureHtml(figure: Figure): string {
  return `<figure>${figureSvg(figure)}<figcaption>${escaped(figure.caption)}</figcaption></figure>`;
}

export function tableHtml(table: Table): string {
  const grid = table.rows.length > 0 ? gridHtml(table) : "";
  const notes = table.notes.map((note) => `<p class="note">${escaped(note)}</p>`);
  return `<h3>${escaped(table.title)}</h3>${grid}${notes.join("")}`;
}

/** A wide table scrolls, so it is a named region that the keyboard can reach. */
function gridHtml(table: Table): string {
  const { title, columns, rows } = table;
  const groups = groupsOf(table);
  const groupRow = groups.length > 0 ? rowHtml(groups.map(groupHeading)) : "";
  const head = groupRow + rowHtml(columns.map(columnHeading));
  const body = rows.map((row) => rowHtml(row.map((cell, c) => cellHtml(textOf(cell), columns[c])))).join("\n");

  const grid = `<table><thead>${head}</thead><tbody>${body}</tbody></table>`;
  return `<div class="scroll" tabindex="0" role="region" aria-label="${escaped(title)}">${grid}</div>`;
}

const rowHtml = (cells: readonly string[]): string => `<tr>${cells.join("")}</tr>`;

const alignment = ({ kind }: Column): string => (kind === "text" ? "" : ' class="number"');

const cellHtml = (text: string, column: Column): string => `<td${alignment(column)}>${escaped(text)}</td>`;

const columnHeading = (column: Column): string => `<th scope="col"${alignment(column)}>${escaped(column.label)}</th>`;

function groupHeading({ label, span }: ColumnGroup): string {
  const role = label ? ' class="group" scope="colgroup"' : "";
  return `<th colspan="${span}"${role}>${escaped(label)}</th>`;
}
