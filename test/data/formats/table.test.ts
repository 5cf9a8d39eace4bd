import { describe, expect, it } from "vitest";
import { errorsIn, expectRefusal, expectWarning, rowsIn } from "../../support/data-file";
import { diagnostics } from "../../support/study";

it("refuses a table with no header", () => {
  expectRefusal("1,F\n2,F", 1, "header");
});

it("warns of a comment that looks like a row", () => {
  expectWarning("id,time\nA,1\n# B,2", "commented-row");
});

it("does not lose in silence a pasted row whose serial number starts with #", () => {
  const study = "distribution { a ~ weibull }\ndata {\nid,time\nA,5\n#101,7\n}";
  expect(diagnostics(study)).toMatchObject([{ code: "commented-row", line: 5 }]);
});

describe.each(
  [
    "Status: final",
    "Status:,final",
    "Duration,1000 h",
    "Status,final\nOperator,Jo\nCelsius,85\nVolts,12\nRig,2\n",
    "Operator,Jo\nCelsius,85\n",
    "Time unit,hours\nCelsius,85",
    "Failure mode:,wear,Status:,complete",
    "Condition,hot,Mode,auto\nRig,2",
  ].map((lines) => [lines]),
)("the metadata %j", (lines) => {
  it("are passed over above a known header", () => {
    expect(rowsIn(`${lines}\nid,hours,site\nA,5,x\nB,7,x`)).toMatchObject([{ time: 5 }, { time: 7 }]);
  });
});

it.each(["Status: final", "Status:,final", "Duration,1000 h", "Operator,Jo\nCelsius,85\n"])(
  "asks for the time among the true headers, under %j",
  (lines) => {
    const [{ message }] = errorsIn(`${lines}\nSerial,Hrs at removal,Result\nA,5,failed\nB,7,failed`);
    expect(message).toContain('time = "Hrs at removal"');
  },
);

it.each(["time,status\n5,F\n7,F", "id,time\nA,5\nB,7"])("keeps the header of %j above a wider table", (table) => {
  expect(errorsIn(`${table}\n\nfit,eta,beta\nx,6,2`)[0].line).toBe(5);
});

it.each([",", ";", "\t", " "])("gives the limit on columns for a table that %j splits too wide", (delimiter) => {
  const line = (first) => [first, ...Array.from({ length: 2000 }, (_, k) => `c${k}`)].join(delimiter);
  for (const title of ["", "Rig 2\n"]) {
    expect(errorsIn(`${title}${line("time")}\n${line("5")}`)).toMatchObject([
      { code: "limit", message: expect.stringContaining("columns") },
    ]);
  }
});
