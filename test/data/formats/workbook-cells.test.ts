// The ways in which a workbook's XML may hold a cell, and the formats that change what a number means.
import { describe, expect, it } from "vitest";
import { uniforms } from "../../support/study";
import { causesIn, errorsIn, FILE, FIRST, readingsIn, rowsIn, rowsOfStudy, SURVIVOR } from "../../support/data-file";
import { formatted, workbook } from "../../support/workbook";

const timesIn = (book, study?) => rowsIn(book, study).map(({ time }) => time);
const column = (cells, options?) => workbook({ S: cells.map((cell) => [cell]) }, options);
const inline = (xml) => ({ xml, attributes: 't="inlineStr"' });

describe("312 is read as 312", () => {
  it.each([
    ["beside its own inline text", inline("<v>312</v><is><t>312</t></is>")],
    ["beside stale inline text", { xml: "<v>312</v><is><t>5</t></is>" }],
    ["in CDATA", { xml: "<v>3<![CDATA[12]]></v>" }],
    ["around a comment", { xml: "<v>3<!-- <v>9</v> -->12</v>" }],
    ["as character references", inline("<is><t>&#51;&#x31;_x0032_</t></is>")],
    ["in runs of rich text", inline("<is>\n<r><rPr><b/></rPr><t>3</t></r>\n<r><t>12</t></r></is>")],
    ["with a phonetic guide", inline("<is><t>312</t><rPh><t>4</t></rPh></is>")],
    ["as a formula's text", { xml: '<f>IF(B1>2,"312")</f><v>312</v>', attributes: 't = "str"' }],
  ])("%s", (_how, cell) => {
    expect(timesIn(column(["time", cell]))).toEqual([312]);
  });
});

describe("a table reads the same", () => {
  const rows = [
    ["note", "time", "status"],
    ["", 5, "F"],
    ["x", 7, "S"],
  ];

  it.each<[string, (xml: string) => string]>([
    ["with an empty shared string", (xml) => xml.replace("<si><t></t></si>", "<si/>")],
    ["with prefixed names", (xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replaceAll("r:id", "rel:id")],
    ["with no addresses", (xml) => xml.replace(/ r="\w+"/g, "")],
    ["with indented tags", (xml) => xml.replace(/><(?!\/t>)/g, ">\n  <")],
    ["with a byte-order mark", (xml) => `\ufeff<?xml version="1.0"?>${xml}`],
    ["with paths from the root", (xml) => xml.replace('Target="', 'Target="/xl/')],
    ["with paths that climb", (xml) => xml.replace('Target="', 'Target="../xl/')],
  ])("%s", (_how, rewrite) => {
    expect(rowsIn(workbook({ S: rows }, { rewrite }))).toMatchObject([
      { time: 5, causes: FIRST },
      { time: 7, causes: SURVIVOR },
    ]);
  });

  it("across the chunks and pages that it is streamed in", () => {
    const next = uniforms(1);
    const times = Array.from({ length: 6000 }, () => 1 + 1000 * next());
    const units = times.map((time, i) => [
      `Prüfling № ${i}`.repeat(3),
      i % 2 ? time : String(time),
      i % 3 ? "Öl" : "censored",
    ]);

    const read = rowsIn(workbook({ S: [["serial", "time", "cause"], ...units] }), { causes: "Öl" });
    expect(read.map(({ time }) => time)).toEqual(times);
    expect(read.filter(({ causes }) => causes === SURVIVOR)).toHaveLength(2000);
  });
});

it.each<[string, (xml: string) => string]>([
  ["a sheet that stops short", (xml) => xml.replace("</sheetData></worksheet>", "")],
  ["a shared string that is missing", (xml) => xml.replace("<si><t>time</t></si>", "")],
])("refuses %s", (_what, rewrite) => {
  expect(errorsIn(column(["time", 5], { rewrite }))).toMatchObject([{ code: "bad-file" }]);
});

it("reads booleans as digits or as words", () => {
  const flags = ["1", "true", "0", "false"].map((value, k) => [k + 1, { xml: `<v>${value}</v>`, attributes: 't="b"' }]);
  expect(causesIn(workbook({ S: [["time", "failed"], ...flags] }))).toEqual([FIRST, FIRST, SURVIVOR, SURVIVOR]);
});

it("does not take an error for a label", () => {
  const book = workbook({
    S: [
      ["time", "cause"],
      [5, { xml: "<v>#REF!</v>", attributes: 't="e"' }],
    ],
  });
  expect(errorsIn(book, { settings: "codes[life] = rest" })).toMatchObject([
    { line: 2, message: expect.stringContaining("#REF!") },
  ]);
});

describe("number formats", () => {
  it.each(["#,##0.00\\ _D_M_-", '_("$"* #,##0_);_(@_)', '0 "days"', "0.0\\ \\h", "[Red]0", "[$USD] 0", "0 hrs", "0*d"])(
    "%s is a plain number",
    (format) => {
      expect(timesIn(column(["time", formatted(290)], { format }))).toEqual([290]);
    },
  );

  it("a percentage is a fraction, with a note", () => {
    const book = column(["time", formatted(0.85)], { format: "0.0%" });
    expect(timesIn(book)).toEqual([0.85]);
    expect(readingsIn(book)[0].notes.join()).toContain("85% is 0.85");
  });

  it.each(["h:mm", "mm:ss.0", "h:mm AM/PM"])("%s may be a time of day, and is refused", (format) => {
    expect(errorsIn(column(["time", formatted(1.5)], { format }))).toMatchObject([
      { line: 2, message: expect.stringContaining("36:00") },
    ]);
  });
});

describe("a duration of a day and a half", () => {
  const durations = (header, options?) => column([header, formatted(1.5)], { format: "[h]:mm", ...options });
  const timeUnder = (top, settings) => {
    const study = `${top}\ndistribution { life ~ weibull }\ndata { file = "${FILE}"; ${settings} }`;
    return rowsOfStudy(study, { [FILE]: durations("time") })[0].time;
  };

  it.each(["[h]:mm", "[hh]:mm:ss", "[mm]", "[mm]:ss", "[s]"])("is 36 hours as %s, in either date system", (format) => {
    for (const date1904 of [false, true]) expect(timesIn(durations("time", { format, date1904 }))).toEqual([36]);
  });

  it("is in the unit that its header names", () => {
    expect(timesIn(durations("Time (min)"))).toEqual([2160]);
  });

  it("is in the study's time unit", () => {
    expect(timeUnder('time_unit = "days"', "")).toBe(1.5);
  });

  it("is not converted twice, by the study's unit and by its formula", () => {
    expect(timeUnder('time_unit = "days"', "time = time / 24")).toBe(1.5);
  });

  it("is in the unit of a column of plain ages beside it", () => {
    const book = workbook({
      S: [
        ["time", "entry (min)"],
        [{ clock: 1.5 }, 60],
      ],
    });
    expect(rowsIn(book)).toMatchObject([{ time: 2160, entry: 60 }]);
  });

  it("is refused above a number with no format", () => {
    expect(errorsIn(column(["time", { clock: 1.5 }, 2]))).toMatchObject([{ code: "ambiguous", line: 3 }]);
  });

  it("is refused beside dates", () => {
    const book = workbook({
      S: [
        ["in", "out", "before"],
        [{ date: 45292 }, { date: 45300 }, { clock: 1.5 }],
      ],
    });
    expect(errorsIn(book, { settings: "time = out - in + before" })).toMatchObject([{ code: "ambiguous" }]);
  });
});

describe("dates", () => {
  const AGE = { settings: "time = out - in" };
  const pair = (start, end, options?) =>
    workbook(
      {
        S: [
          ["in", "out"],
          [start, end],
        ],
      },
      options,
    );

  it("may be stored as ISO text, which has no date system", () => {
    const end = { xml: "<v>2024-01-11T12:00:00Z</v>", attributes: 't="d"' };
    expect(timesIn(pair({ date: 43830 }, end, { date1904: true }), AGE)).toEqual([10.5]);
  });

  it("may be bare serial numbers in the 1900 system", () => {
    expect(timesIn(pair(45292, { date: 45302 }), AGE)).toEqual([10]);
  });

  it("may not be bare serial numbers in the 1904 system", () => {
    expect(errorsIn(pair(43830, { date: 43840 }, { date1904: true }), AGE)).toMatchObject([
      { code: "ambiguous", line: 2, message: expect.stringContaining("1904") },
    ]);
  });

  it.each([false, true])("are not day 0, which a formula makes of an empty cell (1904: %s)", (date1904) => {
    expect(errorsIn(pair({ date: 0 }, { date: 45302 }, { date1904 }), AGE)).toMatchObject([{ line: 2 }]);
  });
});

describe("a cell merged down two rows", () => {
  const merged = (rows, range) => workbook({ S: rows }, { merged: [range] });

  it("is refused as a time", () => {
    const book = merged(
      [
        ["time", "note"],
        [5, "leak"],
        [null, "at the seal"],
      ],
      "A2:A3",
    );
    expect(errorsIn(book)).toMatchObject([{ line: 3, message: expect.stringContaining("merged") }]);
  });

  it("is refused as a count", () => {
    expect(errorsIn(merged([["time", "count"], [5, 4], [7]], "B2:B3"))).toMatchObject([{ code: "ambiguous", line: 3 }]);
  });

  it("is one unit if the second row has nothing else", () => {
    expect(timesIn(merged([["time"], [5], [null], [7]], "A2:A3"))).toEqual([5, 7]);
  });

  it("is the time of both rows if each has its own count", () => {
    expect(
      timesIn(
        merged(
          [
            ["time", "count"],
            [5, 2],
            [null, 3],
          ],
          "A2:A3",
        ),
      ),
    ).toEqual([5, 5]);
  });
});
