import { expect, test } from "vitest";
import { figure } from "../../server/src/report/figure";
import { band, line } from "../../server/src/report/figure-parts";
import { figureTable } from "../../server/src/report/figure-table";

test("a figure's table has a row for each finite point, with a band's upper edge beside its lower", () => {
  const series = [line("Fit", "ink", [1, 2], [0.5, NaN]), band("Band", "ink", [1], [0.25], [0.75])];
  const table = figureTable(
    figure({ id: "", title: "", caption: "", x: { label: "Time" }, y: { label: "Share" }, series }),
  );
  const rows = table.rows.map((row) => row.map((cell) => cell.values?.[0] ?? cell));

  expect(table.columns.map(({ label }) => label)).toEqual(["Series", "Drawn as", "Time", "Share", "Up to"]);
  expect(rows).toEqual([
    ["Fit", "line", 1, 0.5, ""],
    ["Band", "band", 1, 0.25, 0.75],
  ]);
});
