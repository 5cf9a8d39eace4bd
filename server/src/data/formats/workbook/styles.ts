// A workbook stores dates and durations as plain numbers. Only a cell's number format tells them apart.
import { attribute, unescaped, visitTags } from "./xml";

export type NumberKind = "number" | "date" | "clock";

/** The formats that a workbook names by number alone: ECMA-376, part 1, 18.8.30. */
const BUILT_IN_FORMATS: { from: number; to: number; kind: NumberKind }[] = [
  { from: 14, to: 17, kind: "date" },
  { from: 18, to: 21, kind: "clock" },
  { from: 22, to: 22, kind: "date" },
  { from: 27, to: 36, kind: "date" },
  { from: 45, to: 47, kind: "clock" },
  { from: 50, to: 58, kind: "date" },
];

const LONGEST_FORMAT = 255;
/** Where a format's letters stand for no part of a date: quoted and escaped text, colours, locales and "General". */
const LITERAL_PARTS = /"[^"]*"|\\.|\[[^\]hms][^\]]*\]|\[magenta\]|general/gi;

/** What a number is under each cell style, by the style's index. */
export function numberKindsOf(stylesXml: string): NumberKind[] {
  const customKinds = new Map<number, NumberKind>();
  const kinds: NumberKind[] = [];
  let inCellStyles = false;

  visitTags(stylesXml, (name, tag) => {
    const formatId = Number(attribute(tag, "numFmtId"));
    if (name === "numFmt") customKinds.set(formatId, customKind(unescaped(attribute(tag, "formatCode") ?? "")));
    else if (name === "cellXfs") inCellStyles = true;
    else if (name === "/cellXfs") inCellStyles = false;
    else if (name === "xf" && inCellStyles) kinds.push(customKinds.get(formatId) ?? builtInKind(formatId));
  });
  return kinds;
}

function builtInKind(formatId: number): NumberKind {
  return BUILT_IN_FORMATS.find(({ from, to }) => formatId >= from && formatId <= to)?.kind ?? "number";
}

function customKind(format: string): NumberKind {
  const fields = format.slice(0, LONGEST_FORMAT).replace(LITERAL_PARTS, "");
  if (/[dy]/i.test(fields)) return "date";
  return /[hs]/i.test(fields) ? "clock" : "number";
}
