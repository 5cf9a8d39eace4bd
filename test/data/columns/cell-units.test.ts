import { expect, it } from "vitest";
import { errorsIn, expectRefusal, FILE, FIRST, fixTitlesIn, rowsIn, SURVIVOR, tuplesIn } from "../../support/data-file";
import { checkedStudy } from "../../support/study";

it.each(["1200+", "1200 +", ">1200", ">= 1200", "≥1200", "1 200+", "1200 h+", "1200+ h"])(
  "reads %j as a survivor",
  (cell) => {
    expect(tuplesIn(`id;hours\nA;${cell}`)).toEqual([[1200, 1200, SURVIVOR, 1]]);
  },
);

it.each(["<50", "<= 50", "≤50"])("reads %j as failed by then", (cell) => {
  expect(tuplesIn(`id;hours\nA;${cell}`)).toEqual([[0, 50, FIRST, 1]]);
});

it("settles the decimal mark by marked cells too", () => {
  expect(rowsIn("id;hours\nA;12,5+\nB;1.200").map(({ time }) => time)).toEqual([12.5, 1200]);
});

it("keeps the mark through a formula", () => {
  expect(tuplesIn("hours\n1200+", { settings: "time = hours / 100" })).toEqual([[12, 12, SURVIVOR, 1]]);
});

it("drops a unit that is the same throughout, and takes it for the study's", () => {
  const text = `distribution { life ~ weibull }\ndata { file = "${FILE}" }\nstress { terms = log(volts) }`;
  const { study, sample } = checkedStudy(text, { [FILE]: "life,volts\n410 h,26kV\n2.5 hours,30 kV" });
  expect(study.timeUnit).toBe("h");
  expect(sample.levels.map(({ values }) => values[0])).toEqual([26, 30]);
});

it.each([
  ["two units", "part;life\nA;130 h\nB;20 days", 3, "days"],
  ["a unit on some cells only", "part;life\nA;20 days\nB;410", 3, "no unit"],
  ["a unit that the header contradicts", "part;hours\nA;20 days", 2, "says hours"],
  ["thousands as k", "part;life\nA;12k\nB;14k", 2, "12k"],
  ["a status after the time", "part;life\nA;410 S\nB;500 S", 2, "status column"],
  ["a mark against the status", "time,status\n1200+,F", 2, "survivor"],
  ["a mark on a count", "time,n\n12,5+", 2, "own time"],
])("refuses %s", (_what, table, line, words) => {
  expectRefusal(table, line, words);
});

it("refuses ages whose headers name different units, and offers the conversion", () => {
  const table = "Entry age (years),Time (days)\n1,500";
  const [, setting] = /^Add (.*):/.exec(fixTitlesIn(table)[0]);
  expect(errorsIn(table)[0].code).toBe("mixed-units");
  expect(rowsIn(table, { settings: setting })[0].entry).toBe(365.25);
});
