import { expect, it } from "vitest";
import { codesIn, FIRST, fixTitlesIn, SURVIVOR, tuplesIn } from "../../support/data-file";

const READOUTS = { settings: "layout = readouts" };
const NEVADA = { settings: "layout = nevada" };
const ONE_SIZE = "Lot,Hours,SS,Fails\nA,168,77,1\nA,500,77,2";

it("takes a named lot's one size for its size at the start", () => {
  expect(fixTitlesIn(ONE_SIZE)[0]).toContain("layout = readouts");
  expect(tuplesIn(ONE_SIZE, READOUTS).at(-1)).toEqual([500, 500, SURVIVOR, 74]);
});

it("warns of failures that may be running totals, until the header says", () => {
  expect(codesIn(ONE_SIZE, READOUTS)).toEqual(["running-total"]);
  expect(codesIn(ONE_SIZE.replace("Fails", "New fails"), READOUTS)).toEqual([]);
});

it("takes the new failures where a running total stands beside them", () => {
  const table = "Cycles,On test,New fails,Cum fails\n250,50,1,1\n500,49,3,4";
  expect(tuplesIn(table, READOUTS).at(-1)).toEqual([500, 500, SURVIVOR, 46]);
});

it("takes differences in a chart whose title says cumulative", () => {
  expect(tuplesIn("Cumulative returns\nMonth,Shipped,1,2,3\n2025-01,100,2,5,10", NEVADA)).toEqual([
    [1, 1, FIRST, 2],
    [2, 2, FIRST, 3],
    [3, 3, FIRST, 5],
    [3, 3, SURVIVOR, 90],
  ]);
});

it("warns of a long chart whose counts never fall", () => {
  const chart = "Month,Shipped,1,2,3,4,5,6\n2025-01,900,1,3,3,6,8,9\n2025-02,900,2,2,5,7,7,9";
  expect(codesIn(chart, NEVADA)).toEqual(["running-total"]);
  expect(codesIn(chart, { settings: "layout = nevada\nreturns = at_end" })).toEqual([]);
});
