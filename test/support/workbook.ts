// A small .xlsx, written as spreadsheets write them: shared strings, and dates as styled numbers.
import { strToU8, zipSync } from "fflate";

/** A date is a serial number, and a clock a duration in days, formatted [h]:mm:ss. */
type Cell = string | number | boolean | { date: number } | { clock: number } | Written | null;
/** A cell's own XML, and the attributes of its tag. */
type Written = { xml: string; attributes?: string };

const STYLE = { plain: 0, date: 1, clock: 2 };

/** A number in the workbook's own `format`. */
export const formatted = (number: number): Written => ({ xml: `<v>${number}</v>`, attributes: 's="3"' });

/** With no `value`, it is stored with none. */
export function formula(text: string, value?: number): Written {
  return { xml: `<f>${text}</f>${value === undefined ? "" : `<v>${value}</v>`}` };
}

function stylesXml(format: string): string {
  const formats = ["dd\\.mm\\.yyyy", format.replaceAll('"', "&quot;")];
  const formatTags = formats.map((code, k) => `<numFmt numFmtId="${164 + k}" formatCode="${code}"/>`);
  const styleTags = [0, 164, 46, 165].map((id) => `<xf numFmtId="${id}"/>`);
  return `<styleSheet><numFmts>${formatTags.join("")}</numFmts><cellXfs>${styleTags.join("")}</cellXfs></styleSheet>`;
}

/** Text goes into `strings`, and the cell holds its index. */
function cellXml(cell: Cell, address: string, strings: string[]): string {
  if (cell === null) return `<c r="${address}" s="${STYLE.plain}"/>`;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "string") {
    strings.push(cell);
    return `<c r="${address}" t="s"><v>${strings.length - 1}</v></c>`;
  }
  if ("xml" in cell) return `<c r="${address}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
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

interface Options {
  date1904?: boolean;
  /** Ranges such as "B2:B3". */
  merged?: string[];
  format?: string;
  hidden?: string[];
  /** Whether the workbook asks to be calculated when it is opened. */
  uncalculated?: boolean;
  /** More parts, as XML by their paths. */
  extra?: Record<string, string>;
  /** Changes the XML of each part. */
  rewrite?: (xml: string) => string;
}

/** `sheets` gives each sheet's rows by its name. */
export function workbook(sheets: Record<string, Cell[][]>, options: Options = {}): Buffer {
  const { date1904 = false, merged = [], format = "General", hidden = [], rewrite = (xml) => xml } = options;
  const part = (xml: string) => strToU8(rewrite(xml));
  const state = (name: string) => (hidden.includes(name) ? "hidden" : "visible");
  const names = Object.keys(sheets);
  const sheetTags = names.map((name, k) => `<sheet name="${name}" state="${state(name)}" r:id="r${k}"/>`);
  const linkTags = names.map((_, k) => `<Relationship Id="r${k}" Target="worksheets/s${k}.xml"/>`);
  const properties = `<workbookPr date1904="${Number(date1904)}"/>`;
  const calculation = `<calcPr fullCalcOnLoad="${Number(options.uncalculated ?? false)}"/>`;

  const strings: string[] = [];
  const parts = {
    "xl/workbook.xml": part(`<workbook>${properties}<sheets>${sheetTags.join("")}</sheets>${calculation}</workbook>`),
    "xl/_rels/workbook.xml.rels": part(`<Relationships>${linkTags.join("")}</Relationships>`),
    "xl/styles.xml": part(stylesXml(format)),
  };
  for (const [k, name] of names.entries()) {
    parts[`xl/worksheets/s${k}.xml`] = part(sheetXml(sheets[name], merged, strings));
  }
  for (const [path, xml] of Object.entries(options.extra ?? {})) parts[path] = part(xml);
  parts["xl/sharedStrings.xml"] = part(stringsXml(strings));
  return Buffer.from(zipSync(parts));
}
