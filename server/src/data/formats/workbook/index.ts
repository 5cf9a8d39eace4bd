// An .xlsx workbook to the grid of one sheet: the one that the study names, or else the only one with a table.
import { folded, quoted, type Named } from "../../../language/syntax";
import { listed } from "../../../language/wording";
import { Unreadable } from "../../faults";
import type { Grid } from "../grid";
import { findHeader, type Recognise } from "../header";
import { sharedStrings, type Book } from "./cells";
import { sheetGrid } from "./sheet";
import { numberKindsOf } from "./styles";
import { attribute, unescaped, visitTags } from "./xml";
import { damagedWorkbook, openZip, type ReadPart } from "./zip";

export interface OpenSheet {
  grid: Grid;
  sheet: string;
}

interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;

export function workbookGrid(bytes: Uint8Array, chosen: Named | undefined, recognise: Recognise): OpenSheet {
  const readPart = openZip(bytes);
  const strings = sharedStrings(readPart("xl/sharedStrings.xml"));
  const numberKinds = numberKindsOf(readPart("xl/styles.xml"));
  const { sheets, epoch } = contentsOf(readPart);
  if (sheets.length === 0) throw damagedWorkbook();

  const book: Book = { strings, numberKinds, epoch };
  const open = ({ name, path }: Sheet): OpenSheet => ({ grid: sheetGrid(readPart(path), book), sheet: name });
  if (chosen) return open(sheetCalled(chosen, sheets));

  const visible = sheets.filter(({ isHidden }) => !isHidden).map(open);
  return soleTable(visible, recognise) ?? open(sheets[0]);
}

function contentsOf(readPart: ReadPart): { sheets: Sheet[]; epoch: number } {
  const targetsById = new Map<string | undefined, string>();
  visitTags(readPart("xl/_rels/workbook.xml.rels"), (_name, tag) => {
    targetsById.set(attribute(tag, "Id"), attribute(tag, "Target") ?? "");
  });

  const sheets: Sheet[] = [];
  let epoch = 0;
  visitTags(readPart("xl/workbook.xml"), (name, tag) => {
    if (name === "workbookPr" && /^(1|true)$/.test(attribute(tag, "date1904") ?? "")) epoch = DAYS_FROM_1900_TO_1904;
    if (name === "sheet") sheets.push(sheetOf(tag, targetsById.get(attribute(tag, "id")) ?? ""));
  });
  return { sheets, epoch };
}

function sheetOf(tag: string, target: string): Sheet {
  return {
    name: unescaped(attribute(tag, "name") ?? ""),
    path: target.startsWith("/") ? target.slice(1) : `xl/${target}`,
    isHidden: /hidden/i.test(attribute(tag, "state") ?? ""),
  };
}

const nameList = (names: readonly string[]): string => listed(names.map(quoted), 12);

/** By its name, or else by its number from 1. */
function sheetCalled(chosen: Named, sheets: readonly Sheet[]): Sheet {
  const sheet = sheets.find(({ name }) => folded(name) === folded(chosen.name)) ?? sheets[Number(chosen.name) - 1];
  if (sheet) return sheet;

  const names = nameList(sheets.map(({ name }) => name));
  const message = `The workbook has no sheet called ${quoted(chosen.name)}.\nIts sheets are ${names}.`;
  throw new Unreadable("unknown-name", message, chosen.span);
}

/** The one sheet with a known header or, if none has, the one that is not empty. */
function soleTable(sheets: readonly OpenSheet[], recognise: Recognise): OpenSheet | undefined {
  const filled = sheets.filter(({ grid }) => grid.rows > 0);
  const headed = filled.filter(({ grid }) => findHeader(grid, recognise).known > 0);
  const candidates = headed.length > 0 ? headed : filled;
  if (candidates.length < 2) return candidates.at(0);

  const names = candidates.map(({ sheet }) => sheet);
  const message = `The sheets ${nameList(names)} could each be the data.\nChoose one: sheet = ${quoted(names[0])}.`;
  throw new Unreadable("ambiguous", message);
}
