// The table of the bootstrap.
import type { BootstrapResult, StudySummary } from "../../api/results";
import { grouped } from "../../language/wording";
import { interval, number, text } from "../../report/columns";
import { digitsFor, errorCell, intervalCell, numberCell } from "../../report/digits";
import type { Table } from "../../report/document";
import { confidenceWords, intervalName, methodsIn } from "../interval-names";

const SAMPLES = { parametric: "samples simulated from the fit", resample: "resamples of the units" };

export function bootstrapTable(result: BootstrapResult, study: StudySummary): Table {
  const methods = methodsIn(Object.values(result.estimates));
  const rows = Object.entries(result.estimates).map(([name, { mean, bias, se, intervals }]) => {
    const digits = digitsFor(mean, se);
    const ends = methods.map((key) => intervalCell(intervals[key], digits));
    return [name, numberCell(mean, digits), errorCell(bias), errorCell(se), ...ends];
  });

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
    rows,
    notes: [`${grouped(result.replicates)} ${SAMPLES[result.method]}; ${result.unusable} had no finite maximum.`],
  };
}
