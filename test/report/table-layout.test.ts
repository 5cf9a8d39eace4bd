import { expect, test } from "vitest";
import { number, text } from "../../server/src/report/columns";
import { layOut } from "../../server/src/report/table-layout";

const length = (words) => words.length;
const cell = (value) => ({ text: String(value), values: [value] });

const TABLE = {
  columns: [text("n"), text("Quantity"), ...["a", "b", "c", "d"].map((label) => number(label))],
  rows: [
    ["20", "eta", ...[11_111, 22_222, 33_333, 44_444].map(cell)],
    ["20", "beta", ...[55_555, 66_666, 77_777, 88_888].map(cell)],
  ],
};

test("a table that fits stays whole, with thousands separators", () => {
  const grids = layOut(TABLE, 100, length);
  expect(grids).toHaveLength(1);
  expect(grids[0].rows[0].cells).toEqual(["20", "eta", "11,111", "22,222", "33,333", "44,444"]);
});

test("in a narrow room a setting becomes a subheading, and each part names its rows", () => {
  const grids = layOut(TABLE, 30, length);
  expect(grids.map(({ rows }) => rows[0])).toEqual([
    { heading: "n = 20", cells: ["eta", "11,111", "22,222"] },
    { heading: "n = 20", cells: ["eta", "33,333", "44,444"] },
  ]);
});

test("every number is shown once, whatever the room", () => {
  for (let room = 5; room < 70; room++) {
    const cells = layOut(TABLE, room, length).flatMap(({ rows }) => rows.flatMap((row) => row.cells));
    expect(cells.filter((each) => each.includes(","))).toHaveLength(8);
  }
});

test("each part of a ranking names its rows, and an empty column is left out", () => {
  const columns = [number("Rank"), text("Family"), number("AIC"), text("Remark"), number("BIC")];
  const grids = layOut({ columns, rows: [[cell(1), "gamma", cell(10.5), "", cell(12.5)]] }, 25, length);
  expect(grids.map(({ rows }) => rows[0].cells)).toEqual([
    ["1", "gamma", "10.5"],
    ["1", "gamma", "12.5"],
  ]);
});
