// A tab's sections, with their paragraphs, tables and figures.
import type { VNode } from "preact";
import { Figures } from "./figures";
import type { ShownSection } from "./merge";
import { TableView } from "./table";

function SectionView({ section }: { section: ShownSection }): VNode {
  const { id, title, stale, paragraphs, tables, figures } = section;
  return (
    <section id={id} class={stale ? "stale" : ""}>
      <h2>{stale ? `${title} (from an earlier text)` : title}</h2>
      {paragraphs.map((paragraph, index) => (
        <p key={index}>{paragraph}</p>
      ))}
      {tables.map((table) => (
        <TableView key={table.id} table={table} />
      ))}
      <Figures figures={figures} />
    </section>
  );
}

export function Sections({ sections }: { sections: readonly ShownSection[] }): VNode {
  return (
    <>
      {sections.map((section) => (
        <SectionView key={section.id} section={section} />
      ))}
    </>
  );
}
