// Figures of every method's estimate and interval, one above another.
import { median } from "../../math/summary";
import type { Quantity } from "../../models/quantity";
import { percent } from "../../report/digits";
import type { Figure } from "../../report/document";
import { AXIS_MARGIN, figure } from "../../report/figure";
import { line, MOST_DRAWN, points } from "../../report/figure-parts";
import type { ResultPart } from "../analysis";
import { methodLines, type MethodLine } from "./method-lines";

/** An end further from its estimate than this many of the median length is left off the axis. */
const WILD_LENGTHS = 3;

export function intervalFigures(quantities: readonly Quantity[], outcome: ResultPart): Figure[] {
  return quantities.slice(0, MOST_DRAWN).flatMap(({ name }) => intervalFigure(name, outcome) ?? []);
}

function intervalFigure(name: string, outcome: ResultPart): Figure | undefined {
  // The axis runs upwards, and the first method belongs at the top.
  const lines = methodLines(name, outcome).reverse();
  const shown = valuesToShow(lines);
  const low = Math.min(...shown);
  const high = Math.max(...shown);
  if (lines.length < 2 || !(high > low)) return undefined;

  const min = low - AXIS_MARGIN * (high - low);
  const max = high + AXIS_MARGIN * (high - low);
  const level = percent(outcome.study?.level ?? NaN);
  const clipped = (end: number): number => Math.max(min, Math.min(max, end));

  return figure({
    id: `intervals-${name}`,
    title: `Intervals: ${name}`,
    choice: { of: "intervals", title: "Intervals", label: name },
    caption: `Each method's estimate and ${level} interval. One that runs off the edge goes on, perhaps without end.`,
    x: { label: name, min, max },
    y: { label: "Method", categories: lines.map(({ method }) => method) },
    series: lines.flatMap(({ method, colour, point, interval }, k) => [
      line(method, colour, interval.map(clipped), [k, k], { quiet: true }),
      points(method, colour, [point], [k], { quiet: true }),
    ]),
  });
}

/** One wild interval must not squeeze all the others into a dot. */
function valuesToShow(lines: readonly MethodLine[]): number[] {
  const lengths = lines.map(({ interval: [lower, upper] }) => upper - lower).filter(Number.isFinite);
  const furthest = WILD_LENGTHS * median(Float64Array.from(lengths));
  const isWild = (end: number, point: number): boolean => Math.abs(end - point) > furthest;
  return lines
    .flatMap(({ point, interval }) => [point, ...interval.filter((end) => !isWild(end, point))])
    .filter(Number.isFinite);
}
