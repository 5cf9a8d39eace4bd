// The table of the bootstrap.
import type { BootstrapResult, StudySummary } from "../../api/results";
import { grouped } from "../../language/limits";
import { interval, number, text } from "../../report/columns";
import { digitsFor, intervalCell, numberCell } from "../../report/digits";
import type { Table } from "../../report/document";
import { confidenceWords, intervalName, methodsIn } from "../interval-names";

export function bootstrapTable(
  { method, replicates, unusable, estimates }: BootstrapResult,
  study: StudySummary,
): Table {
  const methods = methodsIn(Object.values(estimates));
  return {
    id: "bootstrap",
    title: "Bootstrap",
    columns: [
      text("Quantity"),
      number("Mean"),
      number("Bias"),
      number("Std. error"),
      ...methods.map((key) => interval(intervalName(key), confidenceWords(study))),
    ],
    rows: Object.entries(estimates).map(([name, { mean, bias, se, intervals }]) => [
      name,
      numberCell(mean, digitsFor(mean, se)),
      numberCell(bias, 3),
      numberCell(se, 3),
      ...methods.map((key) => intervalCell(intervals[key], digitsFor(mean, se))),
    ]),
    notes: [
      `${grouped(replicates)} ${method === "parametric" ? "samples simulated from the fit" : "resamples of the units"}; ${unusable} had no finite maximum.`,
    ],
  };
}
