// A table, with the buttons that copy it.
import type { VNode } from "preact";
import type { Table } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { tableHtml } from "../../server/src/report/export/html";
import { tableLatex } from "../../server/src/report/export/latex";
import { tableMarkdown } from "../../server/src/report/export/markdown";
import { editor } from "./editor";

const COPY_FORMATS = { CSV: tableCsv, Markdown: tableMarkdown, LaTeX: tableLatex };
/** A CSV file starts with one for Excel's sake. Pasted, it would be a stray character. */
const BYTE_ORDER_MARK = /^\ufeff/;

function copy(text: string): void {
  editor.postMessage({ kind: "copy", text: text.replace(BYTE_ORDER_MARK, "") });
}

export function TableView({ table }: { table: Table }): VNode {
  return (
    <div class="table" data-table={table.id}>
      <div dangerouslySetInnerHTML={{ __html: tableHtml(table) }} />
      <div class="tools" hidden={table.rows.length === 0}>
        Copy as
        {Object.entries(COPY_FORMATS).map(([name, write]) => (
          <button key={name} class="quiet" title={`Copy as ${name}`} onClick={() => copy(write(table))}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
