// The fitted life functions, as numbers and as series.
import type { Confidence } from "../../../api/results";
import { lifeTerm } from "../../../models/lifetime/life-quantities";
import type { LifetimeAtStress } from "../../../models/lifetime/model";
import { percent } from "../../../report/digits";
import type { Colour, Series } from "../../../report/document";
import { band, line, type Style } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { confidenceBand, tightened } from "./band";
import type { Scene } from "./scene";

/** False where the data give no estimate of a parameter that this lifetime needs. */
export const hasFit = ({ estimate }: Fit, lifetime: LifetimeAtStress): boolean =>
  !lifetime.coordinates.some((i) => estimate.withheld[i]);

/** The cumulative hazard from the age `given` to `age`. */
export function hazardBy({ estimate }: Fit, lifetime: LifetimeAtStress, age: number, given = 0): number {
  const inputs = lifetime.inputsAt(estimate.x);
  return lifetime.joint.cumulativeHazard(inputs, age) - lifetime.joint.cumulativeHazard(inputs, given);
}

/** Among units that reached the age `given`. */
export const shareFailedBy = (fit: Fit, lifetime: LifetimeAtStress, age: number, given: number): number =>
  -Math.expm1(-hazardBy(fit, lifetime, age, given));

/** Of a failure from one of these causes. */
export const logDensityAt = ({ estimate }: Fit, lifetime: LifetimeAtStress, causeSet: number, age: number): number =>
  lifetime.joint.logValue(lifetime.inputsAt(estimate.x), causeSet, age);

const TRENDS = { reliability: "falling", unreliability: "rising", hazard: undefined } as const;

export interface CurvePlan {
  of: keyof typeof TRENDS;
  lifetime: LifetimeAtStress;
  ages: number[];
  /** The curve is for units that reached this age. */
  given?: number;
  label: string;
  colour: Colour;
  style?: Style;
}

const bandLabel = ({ level, bounds }: Confidence): string =>
  `${percent(level)} ${bounds === "two_sided" ? "band" : "one-sided bounds"}`;

/** A life function's band and line; nothing where it has no fit. */
export function fittedCurve({ fit, confidence, levels }: Scene, plan: CurvePlan): Series[] {
  const { of, lifetime, ages, given = 0, label, colour, style } = plan;
  if (!hasFit(fit, lifetime)) return [];

  const terms = ages.map((age) => lifeTerm(of, lifetime, age, 0, given));
  const pointwise = confidenceBand(terms, fit, confidence);
  const trend = TRENDS[of];
  const { values, lower, upper } = trend ? tightened(pointwise, trend) : pointwise;

  return [
    band(bandLabel(confidence), colour, ages, lower, upper, { quiet: levels.length > 1 }),
    line(label, colour, ages, values, style),
  ];
}

/** The finite heights of the lines among these series. */
export const lineHeights = (series: readonly Series[]): number[] =>
  series.flatMap(({ kind, y }) => (kind === "line" ? y.filter(Number.isFinite) : []));
