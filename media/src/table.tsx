// A table fitted to the panel's width, with the buttons that copy it.
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Table } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { gridsHtml } from "../../server/src/report/export/html-table";
import { tableLatex } from "../../server/src/report/export/latex";
import { tableMarkdown } from "../../server/src/report/export/markdown";
import { layOut } from "../../server/src/report/table-layout";
import { editor, save, saved } from "./editor";
import { digitWidth, widthInDigits } from "./text-width";

const COPY_FORMATS = { CSV: tableCsv, Markdown: tableMarkdown, LaTeX: tableLatex };
/** A CSV file starts with one for Excel's sake. Pasted, it would be a stray character. */
const BYTE_ORDER_MARK = /^\ufeff/;

function copy(text: string): void {
  editor.postMessage({ kind: "copy", text: text.replace(BYTE_ORDER_MARK, "") });
}

/** In digits. A hidden element has no width, and keeps the last that it had. */
function useRoom(place: RefObject<HTMLElement | null>): number {
  const [room, setRoom] = useState(() => Math.floor(document.body.clientWidth / digitWidth()));
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) setRoom(Math.floor(contentRect.width / digitWidth()));
    });
    if (place.current) observer.observe(place.current);
    return () => observer.disconnect();
  }, []);
  return room;
}

function useDetails(id: string): [isOpen: boolean, toggle: () => void] {
  const [isOpen, setOpen] = useState(saved().detailed?.includes(id) ?? false);
  const toggle = (): void => {
    const others = (saved().detailed ?? []).filter((each) => each !== id);
    save({ detailed: isOpen ? others : [...others, id] });
    setOpen(!isOpen);
  };
  return [isOpen, toggle];
}

function withoutDetails(table: Table): Table {
  const isKept = (_: unknown, c: number): boolean => !table.columns[c].isDetail;
  return { ...table, columns: table.columns.filter(isKept), rows: table.rows.map((row) => row.filter(isKept)) };
}

/** What is copied is what is shown. */
export function TableView({ table: whole }: { table: Table }): VNode {
  const place = useRef<HTMLDivElement>(null);
  const room = useRoom(place);
  const [hasDetails, toggleDetails] = useDetails(whole.id);
  const table = useMemo(() => (hasDetails ? whole : withoutDetails(whole)), [whole, hasDetails]);
  const html = useMemo(() => gridsHtml(layOut(table, room, widthInDigits), table.title), [table, room]);
  const hasRows = table.rows.length > 0;

  return (
    <div ref={place} class="table" data-table={table.id}>
      <div class="heading">
        <h3>{table.title}</h3>
        {whole.columns.some(({ isDetail }) => isDetail) && (
          <button class="quiet" aria-pressed={hasDetails} onClick={toggleDetails}>
            {hasDetails ? "Recommended only" : "Other methods"}
          </button>
        )}
        <span class="copy" hidden={!hasRows}>
          Copy
          {Object.entries(COPY_FORMATS).map(([name, write]) => (
            <button key={name} class="quiet" title={`Copy as ${name}`} onClick={() => copy(write(table))}>
              {name}
            </button>
          ))}
        </span>
      </div>
      {hasRows && <div dangerouslySetInnerHTML={{ __html: html }} />}
      {table.notes.map((note, index) => (
        <p key={index} class="note">
          {note}
        </p>
      ))}
    </div>
  );
}
