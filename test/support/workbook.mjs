// A small .xlsx, written as spreadsheets write them: shared strings, and dates as styled numbers.
import { strToU8, zipSync } from "fflate";

/** A cell is text, a number, a boolean, { date: serial }, { clock: days }, or null. */
export function workbook(sheets, { date1904 = false, merged = [] } = {}) {
  const strings = [];
  const names = Object.keys(sheets);
  const cell = (value, at) => {
    if (value === null) return `<c r="${at}" s="0"/>`;
    if (typeof value === "string") return `<c r="${at}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (typeof value === "object") {
      return `<c r="${at}" s="${value.date ? 1 : 2}"><v>${value.date ?? value.clock}</v></c>`;
    }
    return `<c r="${at}"${typeof value === "boolean" ? ' t="b"' : ""}><v>${Number(value)}</v></c>`;
  };
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, String.fromCharCode(65 + c) + (r + 1))).join("")}</row>`).join("")}</sheetData>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</worksheet>`;
  const parts = {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(date1904)}"/><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Target="worksheets/s${k}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="46"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, k) => [`xl/worksheets/s${k}.xml`, sheet(sheets[name])])),
  };
  parts["xl/sharedStrings.xml"] =
    `<sst>${strings.map((text) => `<si><t>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></si>`).join("")}</sst>`;
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}
