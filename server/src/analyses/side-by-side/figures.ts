// Figures of every method.
import type { Outcome } from "../../api/results";
import { median } from "../../math/summary";
import type { Quantity } from "../../models/quantity";
import type { Figure } from "../../report/document";
import { figure, line, MOST_DRAWN, points, tone } from "../../report/figure-parts";
import { methodLines } from "./tables";

export function intervalFigures(quantities: readonly Quantity[], outcome: Outcome): Figure[] {
  return quantities.slice(0, MOST_DRAWN).flatMap(({ name }) => {
    const lines = methodLines(name, outcome).reverse();
    const usual = median(
      Float64Array.from(lines.map(({ interval }) => interval[1] - interval[0]).filter(Number.isFinite)),
    );
    // One wild interval must not squeeze all the others into a dot.
    const ends = lines
      .flatMap(({ interval, point }) => [point, ...interval.filter((end) => !(Math.abs(end - point) > 3 * usual))])
      .filter(Number.isFinite);
    const low = Math.min(...ends);
    const high = Math.max(...ends);
    const clipped = (end: number): number =>
      Math.max(low - 0.04 * (high - low), Math.min(high + 0.04 * (high - low), end));
    return lines.length < 2 || !(high > low)
      ? []
      : [
          figure(
            `intervals-${name}`,
            `Intervals: ${name}`,
            "Each method's estimate and interval. One that runs off the edge goes on, perhaps without end.",
            { label: name, min: clipped(-Infinity), max: clipped(Infinity) },
            { label: "Method", categories: lines.map(({ method }) => method) },
            lines.flatMap(({ method, family, point, interval }, k) => [
              line(method, tone(family), interval.map(clipped), [k, k], { quiet: true }),
              points(method, tone(family), [point], [k], { quiet: true }),
            ]),
          ),
        ];
  });
}
