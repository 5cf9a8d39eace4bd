// A workbook stores dates and durations as plain numbers. Only a cell's number format tells them apart.
import { numfmt } from "./libraries";
import { visitXml } from "./xml";
import type { Chunks } from "./zip";

/**
 * A duration, as in [h]:mm, runs past 24 hours. A clock, as in h:mm, shows a time of day and hides any whole days.
 * A month, as in mmm-yy, hides the day. The last two show a mark, as 0"+" and "<"0 do.
 */
export type NumberKind = "number" | "percent" | "date" | "month" | "clock" | "duration" | "above" | "below";

/** The formats that a workbook names by number alone: ECMA-376, part 1, 18.8.30. */
const BUILT_IN_FORMATS: { from: number; to: number; kind: NumberKind }[] = [
  { from: 9, to: 10, kind: "percent" },
  { from: 14, to: 16, kind: "date" },
  { from: 17, to: 17, kind: "month" },
  { from: 18, to: 21, kind: "clock" },
  { from: 22, to: 22, kind: "date" },
  { from: 27, to: 31, kind: "date" },
  { from: 32, to: 33, kind: "clock" },
  { from: 34, to: 36, kind: "date" },
  { from: 45, to: 45, kind: "clock" },
  { from: 46, to: 46, kind: "duration" },
  { from: 47, to: 47, kind: "clock" },
  { from: 50, to: 58, kind: "date" },
];

/** Excel allows no more. */
const LONGEST_FORMAT = 255;

/** What a number is under each cell style, by the style's index. */
export function numberKindsOf(stylesXml: Chunks): NumberKind[] {
  const customFormats = new Map<number, string>();
  const formatIds: number[] = [];
  // Named styles and conditional formats use the same tags, in lists of their own.
  let list = "";

  visitXml(stylesXml, {
    open: (name, { numFmtId = "0", formatCode = "" }) => {
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "numFmt" && list === "numFmts") customFormats.set(Number(numFmtId), formatCode);
      else if (name === "xf" && list === "cellXfs") formatIds.push(Number(numFmtId));
    },
    close: (name) => {
      if (name === list) list = "";
    },
  });

  const customKinds = new Map(Array.from(customFormats, ([id, format]) => [id, kindOfFormat(format)]));
  return formatIds.map((id) => customKinds.get(id) ?? builtInKind(id));
}

function builtInKind(formatId: number): NumberKind {
  return BUILT_IN_FORMATS.find(({ from, to }) => formatId >= from && formatId <= to)?.kind ?? "number";
}

function kindOfFormat(format: string): NumberKind {
  // LibreOffice spells this one out in every workbook, which is no reason to load a library.
  if (format === "General" || format.length > LONGEST_FORMAT) return "number";

  const shown = format.replace(/["\\ ]/g, "");
  if (/^(?:[>≥]=?(?:[#0,.]+|General)|(?:[#0,.]+|General)\+)$/.test(shown)) return "above";
  if (/^[<≤]=?(?:[#0,.]+|General)$/.test(shown)) return "below";
  return kindByLibrary(format);
}

function kindByLibrary(format: string): NumberKind {
  const { getFormatDateInfo, getFormatInfo, tokenize } = numfmt();
  const { type, year, month, day, hours, minutes, seconds } = getFormatDateInfo(format);
  if (type === "none") return getFormatInfo(format).isPercent ? "percent" : "number";
  if (tokenize(format).some((token) => token.type === "DURATION")) return "duration";
  if (day) return "date";
  if (hours || minutes || seconds) return year ? "date" : "clock";
  return month ? "month" : "date";
}
