// The report as one HTML file, with no script and nothing to fetch. The preview shows the same tables.
import type { Diagnostic } from "../../api/results";
import { groupsOf, textOf, type Report, type Section, type Table } from "../document";
import { escaped } from "./markup";
import { figureSvg } from "./svg";

export function tableHtml(table: Table): string {
  const { title, columns, rows, notes } = table;
  const groups = groupsOf(table);
  const align = (c: number): string => (columns[c].kind === "text" ? "" : ' class="number"');
  const head =
    (groups.length > 0
      ? `<tr>${groups.map(({ label, span }) => `<th colspan="${span}"${label ? ' class="group" scope="colgroup"' : ""}>${escaped(label)}</th>`).join("")}</tr>`
      : "") + `<tr>${columns.map(({ label }, c) => `<th scope="col"${align(c)}>${escaped(label)}</th>`).join("")}</tr>`;
  const body = rows
    .map((row) => `<tr>${row.map((cell, c) => `<td${align(c)}>${escaped(textOf(cell))}</td>`).join("")}</tr>`)
    .join("\n");
  const grid =
    rows.length > 0
      ? `<div class="scroll" tabindex="0" role="region" aria-label="${escaped(title)}"><table><thead>${head}</thead><tbody>${body}</tbody></table></div>`
      : "";
  return `<h3>${escaped(title)}</h3>${grid}${notes.map((note) => `<p class="note">${escaped(note)}</p>`).join("")}`;
}

export function diagnosticHtml({ severity, message }: Diagnostic): string {
  const [what, ...advice] = message.split("\n");
  return `${severity === "info" ? "" : `<strong>${severity === "error" ? "Error" : "Warning"}.</strong> `}${escaped(what)} <span class="advice">${escaped(advice.join(" "))}</span>`;
}

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 1120px; margin: 2em auto; padding: 0 1em; }
h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc; } h3 { font-size: 1em; margin: 1.3em 0 .4em; } h2, h3 { break-after: avoid; }
.verdict, .warning, .error { padding: .5em .8em; border-left: 4px solid #009e73; background: #f5f5f5; }
.caution, .warning { border-color: #e69f00; } .bad, .error { border-color: #d55e00; } .advice, .note, .info, figcaption { color: #555; }
.note, .info, figcaption { font-size: .88em; margin: .3em 0; } .scroll { overflow-x: auto; }
table { border-collapse: collapse; border-block: 1.5px solid #222; font-variant-numeric: tabular-nums; font-size: .93em; }
th, td { padding: .2em .7em; text-align: left; white-space: nowrap; } thead, .group { border-bottom: 1px solid #888; } .group { text-align: center; } .number { text-align: right; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(330px, 1fr)); gap: 1em; margin-top: 1em; } figure { margin: 0; } figure, tr { break-inside: avoid; } svg { width: 100%; height: auto; }
@media print { body { font-size: 10pt; margin: 0; } .figures { grid-template-columns: 1fr 1fr; } .scroll { overflow: visible; } th, td { white-space: normal; padding: .15em .35em; } table { font-size: 8pt; } }`;

function sectionHtml({ title, paragraphs, tables, figures }: Section): string {
  const drawn = figures.map(
    (figure) => `<figure>${figureSvg(figure)}<figcaption>${escaped(figure.caption)}</figcaption></figure>`,
  );
  return [
    `<h2>${escaped(title)}</h2>`,
    ...paragraphs.map((text) => `<p>${escaped(text)}</p>`),
    ...tables.map(tableHtml),
    ...(drawn.length > 0 ? ['<div class="figures">', ...drawn, "</div>"] : []),
  ].join("\n");
}

export function reportHtml({ title, verdict, diagnostics, sections }: Report): string {
  const of = (info: boolean): string[] =>
    diagnostics
      .filter(({ severity }) => (severity === "info") === info)
      .map((each) => `<p class="${each.severity}">${diagnosticHtml(each)}</p>`);
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"><title>${escaped(title)}</title><style>${STYLE}</style></head><body>`,
    `<h1>${escaped(title)}</h1><p class="verdict ${verdict.tone}">${escaped(verdict.text)}</p>`,
    ...of(false),
    ...sections.map(sectionHtml),
    ...(of(true).length > 0 ? ["<h2>Notes</h2>", ...of(true)] : []),
    "</body></html>\n",
  ].join("\n");
}
