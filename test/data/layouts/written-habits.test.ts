import { expect, it } from "vitest";
import { studyFromData } from "../../../server/src/editor/study-from-data";
import { codesIn, expectRefusal, FILE, FIRST, rowsOfStudy, SURVIVOR, tuplesIn } from "../../support/data-file";

const remarked = (remark) => `Hours,Remarks\n84,weld\n131,toe\n266,grip\n912,pore\n2000,${remark}`;

it.each(["test stopped - no crack", "didn't break", "still running on Monday", "removed without failure"])(
  "warns of the remark %s on a failure",
  (remark) => expect(codesIn(remarked(remark))).toEqual(["unused-status"]),
);

it.each(["broke just before end of test", "test stopped at failure", "suspension arm", "no failure analysis"])(
  "has no doubt of the remark %s",
  (remark) => expect(codesIn(remarked(remark))).toEqual([]),
);

it("reads open classes that are written in words", () => {
  expect(tuplesIn("Hours,Count\nunder 100,3\n100-200,7\n200-300,2\nover 300,13")).toEqual([
    [0, 100, FIRST, 3],
    [100, 200, FIRST, 7],
    [200, 300, FIRST, 2],
    [300, 300, SURVIVOR, 13],
  ]);
});

it.each([
  ["a heading over survivors", "ID,Hours\nA,95\nB,180\nSuspensions:,\nC,500", 4, "Only then remove"],
  ["such a heading in aligned text", "ID  Hours\nA   95\nB   180\nSuspended units\nC   500", 4, "Only then remove"],
  ["thousands as k", "Cycles\n152k\n0.5M", 2, "in full"],
  ["a chart on its side", "Month,Jan-25,Feb-25\nShipped,500,600\nFeb-25,2,\nMar-25,5,2", 2, "Transpose"],
  ["lots with a footnote", "Lot,Hours,Sample size,Failures\nA,1000,77,0\nB,500,77,1*", 1, "layout = lots"],
])("gives advice that keeps the meaning of %s", (_what, table, line, words) => expectRefusal(table, line, words));

/** The failures, the survivors and their total time, as a first study reads them. */
function drafted(table) {
  const { text } = studyFromData(FILE, Buffer.from(table)) as { text: string };
  const rows = rowsOfStudy(text, { [FILE]: table });
  const sum = (of) => rows.reduce((total, row) => total + row.count * of(row), 0);
  return [
    sum(({ causes }) => Number(causes !== SURVIVOR)),
    sum(({ causes }) => Number(causes === SURVIVOR)),
    sum(({ time }) => time),
  ];
}

it.each([
  ["readouts from T0", "Readpoint,Rej/SS\nT0,0/80\n100 hrs,1/80\n200 hrs,2/79", [3, 77, 15900]],
  ["ages at inspections", "Unit,Last OK (h),Found failed (h)\n1,200,400\n2,400,600\n3,800,", [2, 1, 1800]],
  [
    "lots with a bare total and a rate",
    "Lot,Qty,Hours,Device hours,Rejects,FIT\nA,70,100,7000,1,12\nB,30,200,6000,2,25\n,100,,13000,3,16",
    [3, 97, 13000],
  ],
  [
    "levels over a second header",
    "125 C,,150 C,\nHours,F/S,Hours,F/S\n140,F,60,F\n210,F,82,F\n300,S,110,F",
    [5, 1, 902],
  ],
  ["units taken off", "Unit,Hours,Result\nA,41,Fail\nB,150,Pass\nC,88,Removed\nD,65,Fail", [2, 2, 344]],
  [
    "dates last seen",
    "Installed,Failed on,Last seen\n2024-01-01,2024-01-11,\n2024-01-01,,2024-01-31\n2024-01-01,2024-01-21,",
    [2, 1, 60],
  ],
])("drafts a study of %s", (_what, table, truth) => expect(drafted(table)).toEqual(truth));
