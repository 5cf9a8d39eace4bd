// Data as people save it gives the clean rows, or an error that says what settles it.
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { diagnostics, errors, prepared } from "../support/study";
import { workbook } from "../support/workbook.mjs";

const study = (settings = "", causes = "Öl, Seal") =>
  `distribution { ${causes} ~ weibull }\ndata {\nfile = "d"\n${settings}\n}`;

/** Each row as [time, causes, count], or with `full` [after, time, entry, causes]. */
function rowsOf(text, files, full = false) {
  const { data, problems } = prepared(text, files);
  expect(problems.list.filter(({ severity }) => severity === "error")).toEqual([]);
  const { time, causes, count, after, entry, length } = data.rows;
  return Array.from({ length }, (_, i) =>
    full ? [after[i], time[i], entry[i], causes[i]] : [time[i], causes[i], count[i]],
  );
}

const CLEAN = "time,cause,count\n12.5,Öl,1\n46,Seal,2\n1200.25,censored,3\n";
const ROWS = [
  [12.5, 1, 1],
  [46, 2, 2],
  [1200.25, 0, 3],
];

const TEXT_FORMS = {
  clean: CLEAN,
  semicolons: "Time;Cause;Count\n12,5;Öl;1\n46;Seal;2\n1.200,25;censored;3",
  "a sep line": "sep=;\ntime;cause;count\n12.5;Öl;1\n46;Seal;2\n1 200.25;censored;3",
  "quotes and thousands": '"time","cause","count"\n"12.5","Öl","1"\n"46","Seal","2"\n"1,200.25","censored","3"',
  "titles, gaps and case":
    "Rig 2, March\nUnits,6\n\n HOURS , Failure_Mode ,Qty,\n,,\n12.5, ÖL ,1,\n# checked\n46,seal,2\n HOURS , Failure_Mode ,Qty,\n1200.25,Suspended,3\n",
  "decomposed accents": CLEAN.normalize("NFD"),
  "Weibull++":
    "Number in State\tState F or S\tState End Time (hr)\tFailure Mode\n1\tF\t12.5\tÖl\n2\tF\t46\tSeal\n3\tS\t1200.25\t",
  R: '"time" "event" "mode" "n"\n"1" 12.5 TRUE "Öl" 1\n"2" 46 TRUE "Seal" 2\n"3" 1200.25 FALSE NA 3',
  pandas: ",days,censored,cause,freq\n0,1.25e1,False,Öl,1.0\n1,46.0,False,Seal,2.0\n2,1200.25,True,NaN,3.0",
  "aligned text":
    "Time      Status   Failure Mode   Count\n-------   ------   ------------   -----\n   12.5   F        Öl                 1\n     46   F        Seal               2\n1200.25   S                           3",
  Markdown: "| time | cause | count |\n|--:|:--|---|\n| 12.5 | Öl | 1 |\n| 46 | Seal | 2 |\n| 1200.25 | 0 | 3 |",
  "a note over two lines":
    'time,note,cause,count\n12.5,"leak, then\n""bang""",Öl,1\n46,5" pipe,Seal,2\n1200.25,,censored,3',
};

const ENCODINGS = {
  "UTF-8": (text) => text,
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE with no mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text.normalize("NFC"), "windows-1252"),
  "Mac Roman": (text) => iconv.encode(text.normalize("NFC"), "macintosh"),
};

describe.each(Object.entries(TEXT_FORMS))("%s", (_, text) => {
  it("reads the same in every encoding and line end, and pasted", () => {
    for (const encode of Object.values(ENCODINGS)) {
      for (const end of ["\n", "\r\n", "\r"]) {
        expect(rowsOf(study(), { d: encode(text.replaceAll("\n", end)) })).toEqual(ROWS);
      }
    }
    expect(rowsOf(`distribution { Öl, Seal ~ weibull }\ndata {\n${text}\n}`)).toEqual(ROWS);
  });
});

describe("workbooks", () => {
  const rows = [
    ["Endurance"],
    [],
    ["Hours", "Failed", "Mode", "Qty"],
    [12.5, true, "Öl", 1],
    ["46", true, "Seal", 2],
    ["1200,25", false, null, 3],
  ];

  it("reads the one sheet with a table, and asks when there are two", () => {
    expect(rowsOf(study(), { d: workbook({ Notes: [["Nothing here"]], Field: rows }) })).toEqual(ROWS);
    expect(errors(study(), { d: workbook({ Lab: rows, Field: rows }) })[0].message).toContain('sheet = "Lab"');
    expect(rowsOf(study('sheet = "field"'), { d: workbook({ Lab: rows.slice(0, 4), Field: rows }) })).toEqual(ROWS);
  });

  it("reads dates in both date systems, and refuses durations", () => {
    for (const [date1904, day] of [
      [false, 45292],
      [true, 43830],
    ]) {
      const d = workbook(
        {
          S: [
            ["in", "out"],
            [{ date: day }, { date: day + 10 }],
            [{ date: day }, null],
          ],
        },
        { date1904 },
      );
      expect(rowsOf(study('time = out - in; as_of = "2024-01-31"', "life"), { d })).toEqual([
        [10, 1, 1],
        [30, 0, 1],
      ]);
    }
    expect(errors(study("", "life"), { d: workbook({ S: [["time"], [{ clock: 1.5 }]] }) })).toMatchObject([
      { line: 2, message: expect.stringContaining("36:00") },
    ]);
  });

  it("fills a merged cell down its rows", () => {
    const d = workbook(
      {
        S: [
          ["time", "status"],
          [1, "F"],
          [2, null],
          [3, "S"],
          [4, null],
        ],
      },
      { merged: ["B2:B3", "B4:B5"] },
    );
    expect(rowsOf(study("", "life"), { d }).map((row) => row[1])).toEqual([1, 1, 0, 0]);
  });

  it("refuses one that unpacks to too much, or is cut short", () => {
    const whole = workbook({ S: rows });
    const swollen = Buffer.from(whole);
    swollen.writeUInt32LE(2e9, swollen.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
    expect(errors(study(), { d: swollen })).toMatchObject([{ code: "limit" }]);
    expect(errors(study(), { d: whole.subarray(0, 300) })).toMatchObject([{ code: "bad-file" }]);
  });
});

describe("dates", () => {
  const dated = study('time = removed - installed; as_of = "2024-03-31"', "life");

  it.each([
    ["2024-01-05", "2024-02-25"],
    ["05/01/2024", "25/02/2024"],
    ["1/5/24", "2/25/24"],
    ["05.01.2024", "25.02.2024"],
    ["5-Jan-2024", "25FEB2024"],
    ['"January 5, 2024"', "Feb 25 2024"],
    ["45296", "45347"],
    ["20240105", "20240225"],
    ["2024-01-05T00:00:00Z", "2024-02-25 12:00 AM"],
    ["2024/1/5", "45347"],
  ])("subtracts %s from %s", (installed, removed) => {
    expect(rowsOf(dated, { d: `installed,removed\n${installed},${removed}\n${installed},NA` })).toEqual([
      [51, 1, 1],
      [86, 0, 1],
    ]);
  });
});

describe("roles and labels", () => {
  it("reads inspections and entries", () => {
    expect(
      rowsOf(
        study("", "life"),
        { d: "after,time,entry,status\n,5,,F\n0,5,,F\n2,5,1,Interval\n5,5,,Left\n7,,,\n0,5,2,F" },
        true,
      ),
    ).toEqual([
      [5, 5, 0, 1],
      [0, 5, 0, 1],
      [2, 5, 1, 1],
      [0, 5, 0, 1],
      [7, 7, 0, 0],
      [2, 5, 2, 1],
    ]);
    expect(rowsOf(study("", "life"), { d: "Start,End\n*,5\n2,5\n7,*" }, true)).toEqual([
      [0, 5, 0, 1],
      [2, 5, 0, 1],
      [7, 7, 0, 0],
    ]);
  });

  it("applies keep and codes, and accounts for every row and label", () => {
    const text = study('keep[site] = "A"; codes[Öl] = "W", 11; codes[Seal] = rest');
    const files = { d: "site,time,mode,serial\na,1,w,x\nA,2,11,y\nA,3,other,z\nB,4,w,q\nA,5,?,r" };
    expect(rowsOf(text, files).map((row) => row[1])).toEqual([1, 1, 2, 3]);
    expect(prepared(text, files).sample.readings).toMatchObject([
      {
        roles: [
          { role: "time", from: "time" },
          { role: "cause", from: "mode" },
        ],
        unused: ["serial"],
        notes: [expect.stringContaining("left out 1 row")],
        labels: [
          { label: "w", units: 1 },
          { label: "11" },
          { label: "other", meaning: "failure from Seal" },
          { meaning: "failure, cause unknown" },
        ],
      },
    ]);
  });

  it("keeps a status code apart from a cause with the same number", () => {
    expect(
      rowsOf(study("codes[censored] = 1", "1, 2"), { d: "time,censor,cause\n1,0,1\n2,0,2\n3,1," }).map((row) => row[1]),
    ).toEqual([1, 2, 0]);
    expect(rowsOf(study("", "1, 2"), { d: "time,status\n1,1\n2,2\n3,0" }).map((row) => row[1])).toEqual([1, 2, 0]);
  });

  it.each([
    ["hours,days\n1,2", 1, "time = hours"],
    ["start,time\n1,2", 1, "entry = start"],
    ["time,censor\n1,1\n2,0", 2, "codes[censored] = 1"],
    ["time,status\n1,1\n2,2", 2, "codes[censored]"],
    ["time,cause\n1,failure\n2,", 3, 'codes[censored] = ""'],
    ["time,cause\n1,rust", 2, 'codes[life] = "rust"'],
    ["time,status,cause\n1,S,life", 2, "survived"],
    ["time;n\n1.234;1", 2, "decimal = point"],
    ["time;n\n1,5;1\n2.5;1", 3, "decimal marks"],
    ["time,n\n12,5,1", 2, "3 cells"],
    ["time,n\n1,1\nTotal,1", 3, "Total"],
    ["time,n\n1,1.5", 2, "whole number"],
    ["time\n0", 2, "time 0"],
    ["time,entry\n3,4", 2, "entered at 4"],
    ["after,time\n5,3", 2, "after its end"],
    ['time,note\n1,"a\n2,b', 2, "never closes"],
    ["1,F\n2,F", 1, "header"],
    ["time\n0x10", 2, "0x10"],
    ["serial,time\nA,5\nB,7\nTotal,12", 4, "summary"],
    ["time,Status (see key)\n1,1\n2,0", 2, "codes[censored]"],
  ])("refuses %j at line %i", (d, line, words) => {
    expect(errors(study("", "life"), { d })[0]).toMatchObject({
      file: "d",
      line,
      message: expect.stringContaining(words),
    });
  });

  it.each([
    ["time = b - a", "a,b\n01/02/2024,03/04/2024", "date_order"],
    ["time = b - a", "a,b\n13/02/2024,03/14/2024", "one order"],
    ["time = b - a", "a,b\n2024-02-30,2024-03-04", "2024-02-30"],
    ["time = b - a", "a,b\n2024-02-03,", "as_of"],
    ['time = b - a; as_of = "2025-01-01"', "a,b\n2024-02-03,9999-12-31", "after as_of"],
    ['time = b - a; as_of = "2025-01-01"', "a,b\n202401,202407", "does not hold dates"],
    ["time = b - a", "a,b\n24-01-15,24-03-20", "year_first"],
    ["time = b", "a,b\n1,2024-03-04", "not an age"],
    ["time = days / 7", "days,entry\n14,7", "entry = entry / 7"],
    ['keep[a] = "x"', "a,time\ny,1", '"y"'],
  ])("with %s refuses %j", (settings, d, words) => {
    expect(errors(study(settings, "life"), { d })[0].message).toContain(words);
  });

  it.each(
    [
      ["time,cause\n1,S\n2,failed", "guessed-label"],
      ["time,temperature\n1,80\n2,90", "unused-stress"],
      ["time,flag\n1,x\n2,y\n3,x", "unused-status"],
      ["time,Qty returned\n1,5\n2,7", "unused-count"],
      ["Failure times,Suspension times\n1,5\n2,7", "unused-survivors"],
      ['time,note\n1,"\n2,x\n3,"\n4,y', "swallowed-rows"],
      ["id,time\nA,1\nB,2\nC,4\n,7", "total-row"],
      ["id,time\nA,1\n# B,2", "commented-row"],
      ["left,right\n,5\n2,5", "empty-start"],
      ["a,b\n202401,202407", "dates-as-numbers", "time = b - a"],
      ["a,b\n15/01/2024,2024-05-03", "swapped-dates", "time = b - a"],
    ].map(([d, code, settings = ""]) => [d, code, settings]),
  )("warns about %j", (d, code, settings) => {
    expect(diagnostics(study(settings, "life"), { d })).toMatchObject([{ severity: "warning", code }]);
  });

  it("follows a header's own legend", () => {
    for (const header of ["Status (1=censored)", '"Event (0 = failed, 1 = suspended)"']) {
      expect(rowsOf(study("", "life"), { d: `time,${header}\n1,0\n2,1` }).map((row) => row[1])).toEqual([1, 0]);
    }
  });

  it("does not split a listed number at its thousands separator, or lose a pasted serial number in silence", () => {
    expect(errors("distribution { a ~ weibull }\ndata { failures = 960, 1,050 }")).toMatchObject([
      { code: "split-number" },
    ]);
    expect(diagnostics("distribution { a ~ weibull }\ndata {\nid,time\nA,5\n#101,7\n}")).toMatchObject([
      { code: "commented-row", line: 5 },
    ]);
  });

  it("sums up a thousand bad rows", () => {
    const found = errors(study("", "life"), {
      d: `time\n${Array.from({ length: 1000 }, (_, i) => -1 - i).join("\n")}`,
    });
    expect([found.length, found[5].message]).toEqual([6, expect.stringContaining("995 more rows")]);
  });
});
