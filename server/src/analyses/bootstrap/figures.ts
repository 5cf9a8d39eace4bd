// Figures of the bootstrap: a histogram of each quantity's refitted values.
import { grouped } from "../../language/wording";
import { collect } from "../../math/summary";
import type { Quantity } from "../../models/quantity";
import { roughly } from "../../report/axes";
import type { Figure } from "../../report/document";
import { figure } from "../../report/figure";
import { bars, MOST_DRAWN, reference } from "../../report/figure-parts";
import type { ResultPart } from "../analysis";
import { histogram, type Histogram } from "../histogram";
import { BOOTSTRAP_COLOUR } from "../method-colours";
import { FIELD, fieldsOf, recordWidth } from "./records";

export function bootstrapFigures(
  records: Float64Array,
  quantities: readonly Quantity[],
  outcome: ResultPart,
): Figure[] {
  const width = recordWidth(quantities.length);
  return quantities.slice(0, MOST_DRAWN).flatMap(({ name }, q) => {
    const refitted = collect(records.length / width, (r) => records[r * width + fieldsOf(q) + FIELD.value]);
    const bins = histogram(refitted);
    return bins ? [refitsFigure(name, bins, outcome.estimates?.[name].mle ?? NaN, refitted.length)] : [];
  });
}

function refitsFigure(name: string, { edges, heights }: Histogram, mle: number, refits: number): Figure {
  return figure({
    id: `bootstrap-${name}`,
    title: `Bootstrap: ${name}`,
    choice: { of: "bootstrap", title: "Bootstrap", label: name },
    caption: "The refitted values, without their far tails.",
    x: { label: name },
    y: { label: "Density", min: 0 },
    series: [
      { ...bars("Refits", BOOTSTRAP_COLOUR, edges, heights), detail: grouped(refits) },
      reference("Estimate", [mle, mle], [0, Math.max(...heights)], { colour: "ink", detail: roughly(mle) }),
    ],
  });
}
