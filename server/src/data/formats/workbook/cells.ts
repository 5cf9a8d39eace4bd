// The value of a workbook's cell as last calculated, with a date as ISO text.
import { isoDate } from "../serial-days";
import type { NumberKind } from "./styles";
import { attribute, unescaped, visitTags } from "./xml";

export type CellValue = string | number;

/** What the sheets of a workbook share. */
export interface Book {
  strings: string[];
  numberKinds: NumberKind[];
  /** Days from the 1900 date system's zero to this workbook's. */
  epoch: number;
}

/** A little short of the year 10000. */
const LARGEST_DATE = 2.9e6;
const MINUTES_IN_DAY = 1440;

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  // Japanese text may come with a guide to its sound, which is no part of the cell.
  let inPhoneticGuide = false;

  visitTags(xml, (name, _tag, textAfter) => {
    if (name === "si") strings.push("");
    else if (name === "rPh") inPhoneticGuide = true;
    else if (name === "/rPh") inPhoneticGuide = false;
    else if (name === "t" && !inPhoneticGuide) strings[strings.length - 1] += unescaped(textAfter());
  });
  return strings;
}

/** `stored` is the text inside the cell's tag. */
export function cellValue(tag: string, stored: string, book: Book): CellValue {
  const type = attribute(tag, "t") ?? "n";
  if (type === "s") return book.strings[Number(stored)]?.trim() ?? "";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || stored === "") return unescaped(stored).trim();
  return numberValue(tag, stored, book);
}

function numberValue(tag: string, stored: string, { numberKinds, epoch }: Book): CellValue {
  const value = Number(stored);
  const kind = numberKinds.length > 1 ? numberKinds[Number(attribute(tag, "s") ?? 0)] : "number";

  if (kind === "date" && Math.abs(value) < LARGEST_DATE) return isoDate(value + epoch);
  if (kind === "clock") return clockText(value);
  return Number.isFinite(value) ? value : stored;
}

/** A duration is stored in days and shown in hours. As text it is refused, so neither is taken for the other. */
function clockText(days: number): string {
  const minutes = Math.round(days * MINUTES_IN_DAY);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
