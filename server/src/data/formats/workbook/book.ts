// A workbook's list of sheets, and what they share: texts, number formats and the date system.
import { posix } from "node:path";
import { looksOf } from "./looks";
import { numberKindsOf, type NumberKind } from "./styles";
import { sharedTexts, type Texts } from "./texts";
import { isTrue, localName, visitXml, type Attributes } from "./xml";
import { Archive, damagedWorkbook } from "./zip";

export interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

interface Contents {
  sheets: Sheet[];
  countsFrom1904: boolean;
  /** Whether its writer asks for every formula to be calculated on opening, as programs that cannot calculate do. */
  awaitsCalculation: boolean;
}

export interface Book extends Contents {
  archive: Archive;
  /** The shared ones come first, and each sheet adds those written in its cells. */
  texts: Texts;
  sharedTextCount: number;
  /** Both are by the index of a cell style. */
  numberKinds: NumberKind[];
  looks: string[];
}

/** From one part of the archive to another. */
interface Link {
  id?: string;
  type: string;
  path: string;
}

export function openBook(bytes: Uint8Array): Book {
  const archive = new Archive(bytes);
  const bookPath = linkedPath(linksFrom("", archive), "officeDocument") ?? "xl/workbook.xml";
  const links = linksFrom(bookPath, archive);
  const contents = contentsOf(bookPath, links, archive);
  if (contents.sheets.length === 0) throw damagedWorkbook();

  const texts = sharedTexts(archive.whole(linkedPath(links, "sharedStrings") ?? "xl/sharedStrings.xml"));
  const stylesPath = linkedPath(links, "styles") ?? "xl/styles.xml";
  const numberKinds = numberKindsOf(archive.whole(stylesPath));
  const looks = looksOf(archive.whole(stylesPath));
  return { ...contents, archive, texts, sharedTextCount: texts.length, numberKinds, looks };
}

export function linksFrom(path: string, archive: Archive): Link[] {
  const { dir, base } = posix.parse(path);
  const links: Link[] = [];
  visitXml(archive.whole(posix.join(dir, "_rels", `${base}.rels`)), {
    open: (_name, { Id, Type = "", Target }) => {
      if (Target) links.push({ id: Id, type: posix.basename(Type), path: posix.resolve("/", dir, Target).slice(1) });
    },
  });
  return links;
}

const linkedPath = (links: readonly Link[], type: string): string | undefined =>
  links.find((link) => link.type === type)?.path;

function contentsOf(bookPath: string, links: readonly Link[], archive: Archive): Contents {
  const pathsById = new Map(links.map(({ id, path }) => [id, path]));
  const contents: Contents = { sheets: [], countsFrom1904: false, awaitsCalculation: false };

  visitXml(archive.whole(bookPath), {
    open: (name, attributes) => {
      if (name === "sheet") contents.sheets.push(sheetOf(attributes, pathsById));
      else if (name === "workbookPr") contents.countsFrom1904 ||= isTrue(attributes.date1904);
      else if (name === "calcPr") contents.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
    },
  });
  return contents;
}

function sheetOf(attributes: Attributes, pathsById: ReadonlyMap<string | undefined, string>): Sheet {
  const { name = "", state = "visible" } = attributes;
  const id = Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1];
  return { name, path: pathsById.get(id) ?? "", isHidden: state !== "visible" };
}
