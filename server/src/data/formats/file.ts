// A file's bytes to a table. The first bytes tell its format; its name is not asked.
import { LIMITS, overLimit } from "../../language/limits";
import type { DataBlock } from "../../language/study";
import { Unreadable } from "../faults";
import { decode } from "./decode";
import { SPARE_LINES } from "./grid";
import type { Expectations } from "./header";
import { tableOf, type Table } from "./table";
import { textGrid } from "./text/delimited";
import { LF } from "./text/separator";
import { workbookGrid, type SheetSettings } from "./workbook";

type FileSettings = SheetSettings & Pick<DataBlock, "encoding">;

const SIGNATURES = { zip: "504b0304", oldOffice: "d0cf11e0", gzip: "1f8b" };
const LARGE_TEXT_BYTES = 50e6;

export function tableFromFile(bytes: Uint8Array, settings: FileSettings, expectations: Expectations): Table {
  if (bytes.length > LIMITS.fileBytes.most) throw new Unreadable("limit", overLimit("fileBytes"));

  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === SIGNATURES.oldOffice) {
    const message =
      "This is an old .xls workbook, or one with a password.\nSave it as .xlsx without a password, or as CSV.";
    throw new Unreadable("bad-file", message);
  }
  if (start.startsWith(SIGNATURES.gzip)) throw new Unreadable("bad-file", "This file is compressed.\nUnpack it first.");

  const read = start === SIGNATURES.zip ? tableFromWorkbook : tableFromText;
  return read(bytes, settings, expectations);
}

function tableFromWorkbook(bytes: Uint8Array, settings: FileSettings, expectations: Expectations): Table {
  const { grid, sheet, otherSheets, annotations } = workbookGrid(bytes, settings, expectations);
  const table = tableOf(grid, expectations.recognise);
  table.notes.unshift(`The sheet is "${sheet}".`);
  return { ...table, annotations, outerTexts: otherSheets.map((name) => `sheet ${name}`) };
}

function tableFromText(bytes: Uint8Array, settings: FileSettings, { words, recognise }: Expectations): Table {
  // Counted before decoding, which would double the memory of a file that is about to be refused.
  if (bytes.length > LARGE_TEXT_BYTES && hasTooManyLines(bytes)) throw new Unreadable("limit", overLimit("rows"));

  const { text, encoding } = decode(bytes, words, settings.encoding);
  const table = tableOf(textGrid(text, recognise), recognise);
  if (encoding !== "utf-8") table.notes.unshift(`The encoding is ${encoding}.`);
  return table;
}

function hasTooManyLines(bytes: Uint8Array): boolean {
  let lines = 0;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) {
    lines++;
    if (lines > LIMITS.rows.most + SPARE_LINES) return true;
  }
  return false;
}
