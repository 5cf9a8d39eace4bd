// Sorting, merging and thinning rows.
import { expect, it } from "vitest";
import { compacted } from "../../../server/src/models/lifetime/compact";
import { thinned } from "../../../server/src/models/lifetime/thin";
import { listOf, rowsOf } from "../../support/simulated";
import { sum } from "../../support/study";

it("sorts rows by time, puts failures before survivors, and merges equal ones", () => {
  const rows = rowsOf([{ time: 2, causes: 0, count: 5 }, { time: 2, count: 3 }, { time: 1 }, { time: 2, count: 4 }]);

  expect(listOf(compacted(rows))).toMatchObject([
    { time: 1, causes: 1, count: 1 },
    { time: 2, causes: 1, count: 7 },
    { time: 2, causes: 0, count: 5 },
  ]);
});

it("thins common rows without losing a unit, and keeps rare ones whole", () => {
  const survivors = Array.from({ length: 1005 }, (_, i) => ({ time: i + 10, causes: 0 }));
  const thin = listOf(thinned(rowsOf([{ time: 1 }, { time: 2 }, ...survivors]), 1, 100));

  expect(thin.filter(({ causes }) => causes !== 0).map(({ time }) => time)).toEqual([1, 2]);
  expect(thin.length).toBeLessThanOrEqual(102);
  expect(sum(thin.map(({ count }) => count))).toBe(1007);
});
