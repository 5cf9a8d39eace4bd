// The report as one HTML file, with no script and nothing to fetch. It has the preview's summary and order.
import type { Diagnostic } from "../../api/results";
import type { Answer, Figure, Phrase, Report, Section } from "../document";
import { openingLines } from "../summary";
import { contentsOf, type Chapter } from "../tabs";
import { STYLE } from "./html-style";
import { tableHtml } from "./html-table";
import { escaped } from "./markup";
import { figureSvg } from "./svg";

const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`;

const SEVERITY_LEADS = { error: "<strong>Error.</strong> ", warning: "<strong>Warning.</strong> ", info: "" };

export function reportHtml(report: Report): string {
  const title = escaped(report.title);
  const notes = report.diagnostics.filter(({ severity }) => severity === "info");
  const { lead, chapters } = contentsOf(report);
  const filled = chapters.filter(({ sections }) => sections.length > 0);

  const lines = [
    "<!doctype html>",
    `<html lang="en"><head><meta charset="utf-8">${VIEWPORT}`,
    `${POLICY}<title>${title}</title><style>${STYLE}</style></head><body>`,
    `<h1>${title}</h1>`,
    `<nav>${filled.map(({ id, title: name }) => `<a href="#${id}">${escaped(name)}</a>`).join(" ")}</nav>`,
    ...summaryLines(report),
    lead ? `<div class="lead">${figureHtml(lead)}</div>` : "",
    ...filled.flatMap(chapterLines),
  ];
  if (notes.length > 0) lines.push("<h2>Notes</h2>", ...notes.map(diagnosticParagraph));
  lines.push("</body></html>\n");
  return lines.join("\n");
}

function summaryLines(report: Report): string[] {
  const { assumptions, answers, notes } = report.summary;
  const sentences = openingLines(report).map((sentence) => sentence.map(phraseHtml).join(""));
  return [
    `<p class="verdict ${report.verdict.tone}">${sentences.join("<br>")}</p>`,
    ...assumptions.map((text) => `<p class="assumed"><strong>Assumed.</strong> ${escaped(text)}</p>`),
    ...report.diagnostics.filter(({ severity }) => severity !== "info").map(diagnosticParagraph),
    `<div class="answers">${answers.map(answerHtml).join("\n")}</div>`,
    `<p class="note">${escaped(notes.join(" "))}</p>`,
  ];
}

const phraseHtml = (phrase: Phrase): string =>
  typeof phrase === "string" ? escaped(phrase) : `<strong>${escaped(phrase.strong)}</strong>`;

function answerHtml({ label, value, unit = "", details, caution }: Answer): string {
  const figure = `<span class="value">${escaped(value)}</span> <span class="unit">${escaped(unit)}</span>`;
  const lines = [`<div>${escaped(label)}</div>`, `<div>${figure}</div>`];
  lines.push(...details.map((text) => `<div>${escaped(text)}</div>`));
  if (caution) lines.push(`<div class="flag">Caution: ${escaped(caution)}</div>`);
  return `<div class="answer">${lines.join("")}</div>`;
}

/** A message's first line says what is wrong, and the others what to do. */
function diagnosticParagraph({ severity, message }: Diagnostic): string {
  const [what, ...advice] = message.split("\n");
  const text = `${SEVERITY_LEADS[severity]}${escaped(what)} <span class="advice">${escaped(advice.join(" "))}</span>`;
  return `<p class="${severity}">${text}</p>`;
}

function chapterLines({ id, title, sections }: Chapter): string[] {
  return [
    `<h2 id="${id}">${escaped(title)}</h2>`,
    ...sections.flatMap((section) => [
      section.title === title ? "" : `<h3>${escaped(section.title)}</h3>`,
      ...sectionLines(section),
    ]),
  ];
}

function sectionLines({ paragraphs, tables, figures }: Section): string[] {
  const lines = [...paragraphs.map((text) => `<p>${escaped(text)}</p>`), ...tables.map(tableHtml)];
  if (figures.length > 0) lines.push('<div class="figures">', ...figures.map(figureHtml), "</div>");
  return lines;
}

function figureHtml(figure: Figure): string {
  return `<figure>${figureSvg(figure)}<figcaption>${escaped(figure.caption)}</figcaption></figure>`;
}
