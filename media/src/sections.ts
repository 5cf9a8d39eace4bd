// A report's sections, with their paragraphs, tables and figures.
import type { Table } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { tableHtml } from "../../server/src/report/export/html";
import { tableLatex } from "../../server/src/report/export/latex";
import { tableMarkdown } from "../../server/src/report/export/markdown";
import { escaped } from "../../server/src/report/export/markup";
import { choicesOf, type FigureChoices } from "../../server/src/report/figure-choices";
import { editor } from "./editor";
import { button, element, setHtml } from "./elements";
import { FigureCard } from "./figure-card";
import { Keyed, type Part } from "./keyed";
import type { ShownSection } from "./merge";

const COPY_FORMATS = { CSV: tableCsv, Markdown: tableMarkdown, LaTeX: tableLatex };
/** A CSV file starts with one for Excel's sake. Pasted, it would be a stray character. */
const BYTE_ORDER_MARK = /^\ufeff/;

function copy(text: string): void {
  editor.postMessage({ kind: "copy", text: text.replace(BYTE_ORDER_MARK, "") });
}

class TablePart implements Part<Table> {
  private readonly body = element("div");
  private readonly tools = element("div", "tools", "Copy as");
  readonly root = element("div", "table", this.body, this.tools);
  private table!: Table;

  constructor() {
    for (const [name, write] of Object.entries(COPY_FORMATS)) {
      this.tools.append(button(name, () => copy(write(this.table)), { tooltip: `Copy as ${name}` }));
    }
  }

  show(table: Table): void {
    this.table = table;
    this.root.dataset.table = table.id;
    this.tools.hidden = table.rows.length === 0;
    setHtml(this.body, tableHtml(table));
  }
}

function figurePart(): Part<FigureChoices> {
  const card = new FigureCard();
  return { root: card.root, show: ({ figures }) => card.show(figures), dispose: () => card.dispose() };
}

export class SectionPart implements Part<ShownSection> {
  private readonly heading = element("h2");
  private readonly text = element("div");
  private readonly tables = new Keyed<Table>(element("div"), () => new TablePart());
  private readonly figures = new Keyed<FigureChoices>(element("div", "figures"), figurePart);
  readonly root = element("section", "", this.heading, this.text, this.tables.root, this.figures.root);

  show({ id, title, stale = false, paragraphs, tables, figures }: ShownSection): void {
    this.root.id = id;
    this.root.classList.toggle("stale", stale);
    this.heading.textContent = stale ? `${title} (from an earlier text)` : title;
    setHtml(this.text, paragraphs.map((paragraph) => `<p>${escaped(paragraph)}</p>`).join(""));
    this.tables.show(tables);
    this.figures.show(choicesOf(figures));
  }

  dispose(): void {
    this.figures.show([]);
  }
}
