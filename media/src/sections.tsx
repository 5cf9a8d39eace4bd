// A tab's sections, with their paragraphs, tables and figures.
import type { VNode } from "preact";
import type { Table } from "../../server/src/report/document";
import type { Chapter } from "../../server/src/report/tabs";
import { Figures } from "./figures";
import type { ShownSection } from "./merge";
import { TableView } from "./table";

const viewOf = (table: Table): VNode => <TableView key={table.id} table={table} />;

function SectionView({ section }: { section: ShownSection }): VNode {
  const { id, title, tab, stale, paragraphs, tables, figures } = section;
  const repeatsTab = title === tab.title && !stale;
  const details = tables.filter(({ role }) => role === "detail");
  return (
    <section id={id} class={stale ? "stale" : ""}>
      <h2 hidden={repeatsTab}>{stale ? `${title} (from an earlier text)` : title}</h2>
      {paragraphs.map((paragraph, index) => (
        <p key={index}>{paragraph}</p>
      ))}
      {tables.filter(({ role }) => role !== "detail").map(viewOf)}
      {details.length > 0 && (
        <details class="detail-tables">
          <summary>Tables in full ({details.length})</summary>
          {details.map(viewOf)}
        </details>
      )}
      <Figures figures={figures} />
    </section>
  );
}

export function Sections({ chapter }: { chapter: Chapter<ShownSection> }): VNode {
  return (
    <>
      {chapter.sections.map((section) => (
        <SectionView key={section.id} section={section} />
      ))}
    </>
  );
}
