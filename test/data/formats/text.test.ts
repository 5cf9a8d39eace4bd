// Text as people save it gives the clean rows.
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { expectRefusal, PUMP_ROWS, PUMP_STUDY, rowsIn, rowsOfStudy } from "../../support/data-file";

const CLEAN = ["time,cause,count", "12.5,Öl,1", "46,Seal,2", "1200.25,censored,3", ""];

const LINES_BY_FORM = {
  "a clean table": CLEAN,
  "a table with semicolons": ["Time;Cause;Count", "12,5;Öl;1", "46;Seal;2", "1.200,25;censored;3"],
  "a table with a sep line": ["sep=;", "time;cause;count", "12.5;Öl;1", "46;Seal;2", "1 200.25;censored;3"],
  "a table with quotes and thousands": [
    '"time","cause","count"',
    '"12.5","Öl","1"',
    '"46","Seal","2"',
    '"1,200.25","censored","3"',
  ],
  "a table with titles, gaps and mixed case": [
    "Rig 2, March",
    "Units,6",
    "",
    " HOURS , Failure_Mode ,Qty,",
    ",,",
    "12.5, ÖL ,1,",
    "# checked",
    "46,seal,2",
    " HOURS , Failure_Mode ,Qty,",
    "1200.25,Suspended,3",
    "",
  ],
  "a table with decomposed accents": CLEAN.map((line) => line.normalize("NFD")),
  "a table from Weibull++": [
    "Number in State\tState F or S\tState End Time (hr)\tFailure Mode",
    "1\tF\t12.5\tÖl",
    "2\tF\t46\tSeal",
    "3\tS\t1200.25\t",
  ],
  "a table from R": [
    '"time" "event" "mode" "n"',
    '"1" 12.5 TRUE "Öl" 1',
    '"2" 46 TRUE "Seal" 2',
    '"3" 1200.25 FALSE NA 3',
  ],
  "a table from pandas": [
    ",days,censored,cause,freq",
    "0,1.25e1,False,Öl,1.0",
    "1,46.0,False,Seal,2.0",
    "2,1200.25,True,NaN,3.0",
  ],
  "aligned text": [
    "Time      Status   Failure Mode   Count",
    "-------   ------   ------------   -----",
    "   12.5   F        Öl                 1",
    "     46   F        Seal               2",
    "1200.25   S                           3",
  ],
  "a Markdown table": [
    "| time | cause | count |",
    "|--:|:--|---|",
    "| 12.5 | Öl | 1 |",
    "| 46 | Seal | 2 |",
    "| 1200.25 | 0 | 3 |",
  ],
  "a table with a note over two lines": [
    "time,note,cause,count",
    '12.5,"leak, then',
    '""bang""",Öl,1',
    '46,5" pipe,Seal,2',
    "1200.25,,censored,3",
  ],
};

const ENCODINGS = {
  "UTF-8": (text) => text,
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE with no mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text.normalize("NFC"), "windows-1252"),
  "Mac Roman": (text) => iconv.encode(text.normalize("NFC"), "macintosh"),
};

describe.each(Object.entries(LINES_BY_FORM))("%s", (_form, lines) => {
  it.each(Object.entries(ENCODINGS))("reads the same in %s, with any line end", (_encoding, encode) => {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      expect(rowsIn(encode(lines.join(lineEnd)), PUMP_STUDY)).toMatchObject(PUMP_ROWS);
    }
  });

  it("reads the same when pasted in the study", () => {
    const study = `distribution { Öl, Seal ~ weibull }\ndata {\n${lines.join("\n")}\n}`;
    expect(rowsOfStudy(study)).toMatchObject(PUMP_ROWS);
  });
});

it("refuses a quote that is never closed", () => {
  expectRefusal('time,note\n1,"a\n2,b', 2, "never closes");
});
