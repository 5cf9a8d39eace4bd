// A report's sections, and its diagnostics.
import type { Diagnostic } from "../../server/src/api/results";
import type { Figure, Section, Table } from "../../server/src/report/document";
import { diagnosticHtml, tableHtml } from "../../server/src/report/export/html";
import { escaped } from "../../server/src/report/export/markup";
import { tableCsv, tableLatex, tableMarkdown } from "../../server/src/report/export/table-formats";
import { FigureCard } from "./figure-card";
import { button, editor, element, Keyed, setHtml, type Part } from "./page";

export type ShownSection = Section & { stale?: boolean };

function tablePart(): Part<Table> {
  let table: Table;
  const body = element("div");
  const copy = (name: string, write: (table: Table) => string): HTMLElement =>
    button(
      name,
      () => editor.postMessage({ kind: "copy", text: write(table).replace(/^\ufeff/, "") }),
      "quiet",
      `Copy as ${name}`,
    );
  const tools = element(
    "div",
    "tools",
    "Copy as",
    copy("CSV", tableCsv),
    copy("Markdown", tableMarkdown),
    copy("LaTeX", tableLatex),
  );
  const root = element("div", "table", body, tools);
  return {
    root,
    show: (shown) => {
      table = shown;
      root.dataset.table = shown.id;
      tools.hidden = shown.rows.length === 0;
      setHtml(body, tableHtml(shown));
    },
  };
}

export function sectionPart(): Part<ShownSection> {
  const heading = element("h2");
  const text = element("div");
  const tables = new Keyed(element("div"), tablePart);
  const figures = new Keyed<Figure>(element("div", "figures"), () => new FigureCard());
  const root = element("section", "", heading, text, tables.root, figures.root);
  return {
    root,
    show: (section) => {
      root.id = section.id;
      root.classList.toggle("stale", section.stale === true);
      heading.textContent = section.title + (section.stale ? " (from an earlier text)" : "");
      setHtml(text, section.paragraphs.map((paragraph) => `<p>${escaped(paragraph)}</p>`).join(""));
      tables.show(section.tables);
      figures.show(section.figures);
    },
    dispose: () => figures.show([]),
  };
}

export function diagnosticPart(): Part<Diagnostic & { id: string }> {
  let diagnostic: Diagnostic;
  const text = element("span");
  const link = button("", () => editor.postMessage({ kind: "reveal", diagnostic }));
  const root = element("p", "", text, " ", link);
  return {
    root,
    show: (shown) => {
      diagnostic = shown;
      root.className = shown.severity;
      link.textContent = `line ${shown.line}`;
      link.hidden = shown.severity === "info";
      setHtml(text, diagnosticHtml(shown));
    },
  };
}

export const numbered = (diagnostics: readonly Diagnostic[]): (Diagnostic & { id: string })[] =>
  diagnostics.map((each, k) => ({ ...each, id: String(k) }));
