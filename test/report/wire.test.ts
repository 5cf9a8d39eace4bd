import { expect, test } from "vitest";
import { fromWire, toWire } from "../../server/src/report/wire";

test("numbers that JSON lacks come through it, and text that looks like them stays text", () => {
  const data = { rows: [["Infinity", { values: [-Infinity, Infinity, NaN, 0.1] }]], nothing: null };
  expect(fromWire(JSON.parse(JSON.stringify(toWire(data))))).toEqual(data);
});
