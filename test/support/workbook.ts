// A small .xlsx, written as spreadsheets write them: shared strings, and dates as styled numbers.
import { strToU8, zipSync } from "fflate";

/** A date is a serial number, and a clock a duration in days. */
type Cell = string | number | boolean | { date: number } | { clock: number } | null;

const STYLE = { plain: 0, date: 1, clock: 2 };
const STYLES_XML =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/></numFmts>' +
  '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="46"/></cellXfs></styleSheet>';

/** Text goes into `strings`, and the cell holds its index. */
function cellXml(cell: Cell, address: string, strings: string[]): string {
  if (cell === null) return `<c r="${address}" s="${STYLE.plain}"/>`;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "string") {
    strings.push(cell);
    return `<c r="${address}" t="s"><v>${strings.length - 1}</v></c>`;
  }
  if ("date" in cell) return `<c r="${address}" s="${STYLE.date}"><v>${cell.date}</v></c>`;
  return `<c r="${address}" s="${STYLE.clock}"><v>${cell.clock}</v></c>`;
}

function sheetXml(rows: Cell[][], merged: string[], strings: string[]): string {
  const letter = (column: number) => String.fromCharCode("A".charCodeAt(0) + column);
  const rowTags = rows.map((row, index) => {
    const line = index + 1;
    const cells = row.map((cell, column) => cellXml(cell, `${letter(column)}${line}`, strings));
    return `<row r="${line}">${cells.join("")}</row>`;
  });
  const mergeTags = merged.map((range) => `<mergeCell ref="${range}"/>`);
  return `<worksheet><sheetData>${rowTags.join("")}</sheetData>${mergeTags.join("")}</worksheet>`;
}

function stringsXml(strings: string[]): string {
  const items = strings.map((text) => `<si><t>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></si>`);
  return `<sst>${items.join("")}</sst>`;
}

/** `sheets` gives each sheet's rows by its name. `merged` holds ranges such as "B2:B3". */
export function workbook(sheets: Record<string, Cell[][]>, { date1904 = false, merged = [] as string[] } = {}): Buffer {
  const names = Object.keys(sheets);
  const sheetTags = names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`);
  const linkTags = names.map((_, k) => `<Relationship Id="r${k}" Target="worksheets/s${k}.xml"/>`);
  const properties = `<workbookPr date1904="${Number(date1904)}"/>`;

  const strings: string[] = [];
  const parts = {
    "xl/workbook.xml": strToU8(`<workbook>${properties}<sheets>${sheetTags.join("")}</sheets></workbook>`),
    "xl/_rels/workbook.xml.rels": strToU8(`<Relationships>${linkTags.join("")}</Relationships>`),
    "xl/styles.xml": strToU8(STYLES_XML),
  };
  for (const [k, name] of names.entries()) {
    parts[`xl/worksheets/s${k}.xml`] = strToU8(sheetXml(sheets[name], merged, strings));
  }
  parts["xl/sharedStrings.xml"] = strToU8(stringsXml(strings));
  return Buffer.from(zipSync(parts));
}
