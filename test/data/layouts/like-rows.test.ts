// A row that shares its labels with earlier ones must be read just as it would be alone.
import { expect, it } from "vitest";
import { errorsIn, rowsIn } from "../../support/data-file";
import { uniforms } from "../../support/study";

const STUDY = { causes: "a, b" };
const HEADER = "time,status,cause,count";
const OUTCOMES = ["F,a", "F,b", "F,", "F,unknown", "S,", "S,none", "left,a", "left,", "exact,b", ",a"];

it("keeps each left-censored row an interval from 0", () => {
  const rows = rowsIn("time,status\n5,left\n7,exact\n8,left\n9,exact\n");

  expect(rows.map(({ after }) => after)).toEqual([0, 7, 0, 9]);
});

it("reads every row of a mixed table as it reads that row alone", () => {
  const uniform = uniforms(4);
  const pick = (choices) => choices[Math.floor(uniform() * choices.length)];
  const lines = Array.from({ length: 60 }, (_, i) => `${i + 1},${pick(OUTCOMES)},${pick(["1", "3", ""])}`);

  const together = rowsIn([HEADER, ...lines].join("\n"), STUDY);

  expect(together).toEqual(lines.flatMap((line) => rowsIn(`${HEADER}\n${line}`, STUDY)));
});

it("refuses a failure at age 0 after others of its cause", () => {
  expect(errorsIn(`${HEADER}\n5,F,a,1\n6,F,a,1\n0,F,a,1`, STUDY)).toMatchObject([{ line: 4 }]);
});
