import { expect, it } from "vitest";
import { expectRefusal, FIRST, rowsIn, SURVIVOR } from "../../support/data-file";

it("reads exact times, inspections and late entries from one table", () => {
  const table = ["after,time,entry,status", "5,5,,F", "0,5,,F", "2,5,1,Interval", "5,5,,Left", "7,,,", "0,5,2,F"];

  expect(rowsIn(table.join("\n"))).toMatchObject([
    { after: 5, time: 5, entry: 0, causes: FIRST },
    { after: 0, time: 5, entry: 0, causes: FIRST },
    { after: 2, time: 5, entry: 1, causes: FIRST },
    { after: 0, time: 5, entry: 0, causes: FIRST },
    { after: 7, time: 7, entry: 0, causes: SURVIVOR },
    { after: 2, time: 5, entry: 2, causes: FIRST },
  ]);
});

it.each([
  ["a survivor with a cause of failure", "time,status,cause\n1,S,life", "survived"],
  ["a failure at time 0", "time\n0", "time 0"],
  ["an entry after the failure", "time,entry\n3,4", "entered at 4"],
  ["an interval that runs backwards", "after,time\n5,3", "after its end"],
])("refuses %s", (_what, table, words) => {
  expectRefusal(table, 2, words);
});
