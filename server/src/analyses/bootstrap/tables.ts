// The table of the bootstrap.
import type { BootstrapEstimate, BootstrapResult, StudySummary } from "../../api/results";
import { grouped, listed } from "../../language/wording";
import { interval, number, text } from "../../report/columns";
import { digitsFor, errorCell, intervalCell, numberCell } from "../../report/digits";
import type { Table } from "../../report/document";
import { confidenceWords, conservativeNotes, intervalName, methodsIn } from "../interval-names";
import { FEWEST_BEYOND } from "./intervals";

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
    caption: "Bootstrap bias, standard errors and intervals of the maximum-likelihood estimates",
    columns: [
      text("Quantity"),
      number("Mean"),
      number("Bias"),
      number("Std. error"),
      ...methods.map((key) => interval(intervalName(key), confidenceWords(study))),
    ],
    rows,
    notes: [
      `${grouped(result.replicates)} ${SAMPLES[result.method]}; ${result.unusable} had no finite maximum.`,
      "The mean is that of the refits. It shows the bias, and is not the estimate to quote.",
      ...conservativeNotes(study),
      ...bootstrapCautions(result),
    ],
  };
}

/** The ends that should not be taken as they stand, for any table that shows them. */
export function bootstrapCautions({ estimates }: BootstrapResult): string[] {
  const namesWhere = (test: (estimate: BootstrapEstimate) => boolean | undefined): string =>
    listed(Object.keys(estimates).filter((name) => test(estimates[name])));
  const notes: string[] = [];

  const outOfRange = namesWhere((estimate) => estimate.t_out_of_range);
  if (outOfRange) {
    notes.push(`The bootstrap-t interval takes in values that ${outOfRange} cannot have. Use another interval.`);
  }

  for (const method of methodsIn(Object.values(estimates))) {
    const names = namesWhere(({ unsteady }) => unsteady?.includes(method));
    if (!names) continue;
    notes.push(
      `An end of the ${intervalName(method)} interval of ${names} rests on fewer than ${FEWEST_BEYOND} replicates, ` +
        "and will move with the seed. Raise replicates, or use the likelihood's interval.",
    );
  }
  return notes;
}
