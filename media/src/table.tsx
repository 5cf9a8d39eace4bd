// A table fitted to the panel's width, with the buttons that choose its columns and copy it.
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { withColumnsWhere } from "../../server/src/report/column-choice";
import { fullLabel, type Table } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { gridsHtml } from "../../server/src/report/export/html-table";
import { tableLatex } from "../../server/src/report/export/latex";
import { tableMarkdown } from "../../server/src/report/export/markdown";
import { layOut } from "../../server/src/report/table-layout";
import { ColumnPicker } from "./column-picker";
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

const detailsOf = ({ columns }: Table): string[] => columns.filter(({ isDetail }) => isDetail).map(fullLabel);

/** The full labels of the columns that are left out: at first, the other methods. */
function useHidden(table: Table): [hidden: string[], setHidden: (hidden: string[]) => void] {
  const [chosen, setChosen] = useState(saved().hiddenColumns?.[table.id]);
  const setHidden = (hidden: string[]): void => {
    save({ hiddenColumns: { ...saved().hiddenColumns, [table.id]: hidden } });
    setChosen(hidden);
  };
  return [useMemo(() => chosen ?? detailsOf(table), [chosen, table]), setHidden];
}

/** What is copied is what is shown. */
export function TableView({ table: whole }: { table: Table }): VNode {
  const place = useRef<HTMLDivElement>(null);
  const room = useRoom(place);
  const [hidden, setHidden] = useHidden(whole);
  const [isPicking, setPicking] = useState(false);
  const table = useMemo(() => withColumnsWhere(whole, (each) => !hidden.includes(fullLabel(each))), [whole, hidden]);
  const html = useMemo(() => gridsHtml(layOut(table, room, widthInDigits), table.title), [table, room]);
  const hasRows = table.rows.length > 0;

  const details = detailsOf(whole);
  const hasDetails = details.some((name) => !hidden.includes(name));
  const toggleDetails = (): void =>
    setHidden([...hidden.filter((name) => !details.includes(name)), ...(hasDetails ? details : [])]);

  return (
    <div ref={place} class="table" data-table={table.id}>
      <div class="heading">
        <h3>{table.title}</h3>
        {details.length > 0 && (
          <button class="quiet" aria-pressed={hasDetails} onClick={toggleDetails}>
            {hasDetails ? "Recommended only" : "Other methods"}
          </button>
        )}
        {hasRows && whole.columns.length > 2 && (
          <button class="quiet" aria-expanded={isPicking} onClick={() => setPicking(!isPicking)}>
            Columns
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
      {isPicking && <ColumnPicker table={whole} hidden={hidden} onChange={setHidden} />}
      {hasRows && <div dangerouslySetInnerHTML={{ __html: html }} />}
      {table.notes.map((note, index) => (
        <p key={index} class="note">
          {note}
        </p>
      ))}
    </div>
  );
}
