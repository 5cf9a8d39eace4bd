import { expect, it } from "vitest";
import { notesIn, rowsIn } from "../../support/data-file";

const NAMED = { settings: "after = from; time = to" };

it.each([
  ["survivors have no end", "from,to\n,5\n2,6\n7,"],
  ["exact times are written twice", "from,to\n,5\n6,6"],
  ["it is Minitab's *", "from,to\n*,5\n2,6"],
  ["it is R's NA", "from,to\nNA,5\n2,6"],
])("reads an empty start as 0 where %s", (_where, table) => {
  expect(rowsIn(table, NAMED)[0]).toMatchObject({ after: 0, time: 5 });
  expect(notesIn(table, NAMED)).toContain("at some time before");
});

it.each([
  ["survivors have their own time", "from,to,status\n,5,F\n2,6,F\n,9,S"],
  ["NA stands beside survivors too", "from,to,status\nNA,5,F\n2,6,F\nNA,9,S"],
])("reads an empty start as an exact time, and says so, where %s", (_where, table) => {
  expect(rowsIn(table, NAMED)[0]).toMatchObject({ after: 5, time: 5 });
  expect(notesIn(table, NAMED)).toContain("on 1 row, read as exact times");
});
