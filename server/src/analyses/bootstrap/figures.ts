// Figures of the bootstrap.
import type { Outcome } from "../../api/results";
import { collect } from "../../math/summary";
import type { Quantity } from "../../models/quantity";
import type { Figure } from "../../report/document";
import { bars, figure, histogram, MOST_DRAWN, reference, tone } from "../../report/figure-parts";
import { recordWidth } from "./bootstrap";

export function bootstrapFigures(records: Float64Array, quantities: readonly Quantity[], outcome: Outcome): Figure[] {
  const width = recordWidth(quantities.length);
  return quantities.slice(0, MOST_DRAWN).flatMap(({ name }, q) => {
    const bins = histogram(collect(records.length / width, (r) => records[r * width + 1 + 3 * q]));
    const mle = outcome.estimates?.[name].mle ?? NaN;
    return !bins
      ? []
      : [
          figure(
            `bootstrap-${name}`,
            `Bootstrap: ${name}`,
            "The refitted values, without their far tails.",
            { label: name },
            { label: "Density", min: 0 },
            [
              bars("Refits", tone(1), bins.edges, bins.heights),
              reference("Estimate", [mle, mle], [0, Math.max(...bins.heights)], { colour: "ink" }),
            ],
          ),
        ];
  });
}
