import { expect, it } from "vitest";
import { errorsIn, rowsIn } from "../../support/data-file";

it("keeps the rows with a value, in any case of letters", () => {
  const rows = rowsIn("site,time\na,1\nB,2\nA,3", { settings: 'keep[site] = "A"' });
  expect(rows.map(({ time }) => time)).toEqual([1, 3]);
});

it("lists a column's values when no row has the one to keep", () => {
  const [{ message }] = errorsIn("a,time\ny,1", { settings: 'keep[a] = "x"' });
  expect(message).toContain('"y"');
});
