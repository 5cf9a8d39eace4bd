import { expect, it } from "vitest";
import { codesIn, FIRST, rowsIn, SURVIVOR, tuplesIn } from "../../support/data-file";
import { formatted, workbook } from "../../support/workbook";

/** The style of `formatted` cells gets this font and fill. */
function styled(rows, font, fill = "") {
  const lists = `<fonts><font/><font>${font}</font></fonts><fills><fill/><fill>${fill}</fill></fills>`;
  const rewrite = (xml) =>
    xml.replace("<cellXfs>", `${lists}<cellXfs>`).replace('<xf numFmtId="165"', '<xf fontId="1" fillId="1"');
  return workbook({ S: rows }, { rewrite });
}

const ONE_STYLED = [["Hours"], [120], [formatted(340)], [560]];

it.each([
  ["red", '<color rgb="FFFF0000"/>', ""],
  ["struck out", "<strike/>", ""],
  ["filled", "", '<patternFill patternType="solid"><fgColor theme="5"/></patternFill>'],
])("warns of a time that is %s among failures", (_how, font, fill) => {
  expect(codesIn(styled(ONE_STYLED, font, fill))).toEqual(["unused-status"]);
});

it.each([
  ["another black font", ONE_STYLED, '<name val="Arial"/><b val="0"/><color theme="1"/>'],
  ["one look throughout", [["Hours"], [formatted(120)], [formatted(340)]], "<b/>"],
  ["bands", [["Hours"], [12], [formatted(34)], [56], [formatted(71)], [93]], "<i/>"],
  ["survivors that are marked too", [...ONE_STYLED, ["700+"]], "<b/>"],
])("has no doubt of %s", (_what, rows, font) => {
  expect(codesIn(styled(rows, font))).toEqual([]);
});

it.each([
  ['0"+"', [340, 340, SURVIVOR, 1]],
  ["\\>#,##0", [340, 340, SURVIVOR, 1]],
  ['"<"0.0', [0, 340, FIRST, 1]],
  ["+0;-0", [340, 340, FIRST, 1]],
])("reads the format %s as it shows", (format, row) => {
  const rewrite = (xml) => xml.replace("&quot;<&quot;", "&quot;&lt;&quot;");
  expect(tuplesIn(workbook({ S: ONE_STYLED }, { format, rewrite }))[1]).toEqual(row);
});

const [JANUARY_1, MARCH_1] = [45658, 45717];

it.each([
  ["months as their 15th days", [JANUARY_1, JANUARY_1], [45, 45]],
  ["dates that only hide their days as they are", [JANUARY_1, JANUARY_1 + 19], [59, 40]],
])("reads, under mmm-yy, %s", (_what, starts, days) => {
  const rows = [["from", "to"], ...starts.map((start) => [formatted(start), { date: MARCH_1 }])];
  const read = rowsIn(workbook({ S: rows }, { format: "mmm\\-yy" }), { settings: "time = to - from" });
  expect(read.map(({ time }) => time)).toEqual(days);
});
