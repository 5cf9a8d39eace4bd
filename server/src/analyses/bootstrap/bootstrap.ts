// The bootstrap: what is kept from each refit, and the intervals made from it.
import { bilinear } from "../../math/linear";
import { Random, type Key } from "../../math/random";
import { normalCdf, normalQuantile } from "../../math/special";
import { collect, countBelow, mean, quantile, total, variance } from "../../math/summary";
import type { BootstrapInterval } from "./options";
import { PLAIN } from "../../math/link";
import { valueOf, type Quantity } from "../../models/quantity";
import type { Refitter } from "../../fitting/refitter";
import type { Estimate } from "../../fitting/estimate";
import type { Effort, Fitter } from "../../fitting/fitter";
import { Delta, intervalOf, isEstimable, tailOf } from "../../fitting/intervals";
import type { BootstrapResult, Interval, Confidence } from "../../api/results";
import { headingOf } from "../fit/verdict";

export { pilotSize, Refitter } from "../../fitting/refitter"; // MOVED

/** A record is 1 or 0 for usable or not, then for each quantity its value, its standard error and its score. */
export const recordWidth = (quantities: number): number => 1 + 3 * quantities;

/** Where a quantity was heading in a fit with no maximum. */
function limitOf(quantity: Quantity, estimate: Estimate): number {
  if (estimate.status === "failed") return NaN;
  const { link, form } = quantity;
  const { x, drift } = estimate;
  const lead = Math.max(...drift.map(Math.abs));
  if (isEstimable(quantity, estimate) || lead === 0) return valueOf(quantity, x);
  // A formula is tried a little further along the way: one that has a limit has stopped moving by now.
  const here = quantity.linked(x, 0).value;
  const moved = form
    ? 0
    : quantity.linked(
        x.map((value, i) => value + (2 * drift[i]) / lead),
        0,
      ).value - here;
  const heading = form
    ? headingOf(form, estimate)
    : Math.abs(moved) > (link === PLAIN ? 0.05 * Math.abs(here) : 0.3) && (link !== PLAIN || moved * here > 0)
      ? Math.sign(moved)
      : 0;
  return link.inverse(heading === 0 ? here : heading * Infinity);
}

/** `scored` is the fit whose least favourable directions the scores are taken in, for parametric BCa. */
export function bootstrapRecords(
  refitter: Refitter,
  quantities: readonly Quantity[],
  effort: Effort,
  scored: Estimate | undefined,
  from: number,
  to: number,
): Float64Array {
  const width = recordWidth(quantities.length);
  const records = new Float64Array((to - from) * width).fill(NaN);
  const delta = new Delta();
  const { likelihood } = refitter.fitter;
  const gradients =
    scored &&
    quantities.map(({ linked, link }) => linked(scored.x, 1).gradient.map((slope) => slope * Math.sign(link.slope(0))));
  for (let r = from, at = 0; r < to; r++, at += width) {
    const estimate = refitter.refit(r, effort);
    const usable = estimate?.status === "converged";
    records[at] = Number(usable);
    if (!estimate) continue;
    if (scored) likelihood.evaluate(scored.x, 1);
    for (let q = 0; q < quantities.length; q++) {
      records[at + 1 + 3 * q] = usable
        ? delta.measure(quantities[q], estimate).value
        : limitOf(quantities[q], estimate);
      if (usable) records[at + 2 + 3 * q] = delta.se;
      if (scored && gradients) records[at + 3 + 3 * q] = bilinear(gradients[q], scored.covariance, likelihood.gradient);
    }
  }
  return records;
}

/** Above this many rows the jackknife leaves out groups of them. */
const MOST_LEFT_OUT = 1000;

/** BCa's acceleration for each quantity, by the jackknife within strata. `fitter` ends loaded with the rows as they were. */
export function jackknifeAccelerations<Data>(
  fitter: Fitter<Data>,
  rows: Data,
  start: Float64Array,
  quantities: readonly Quantity[],
  key: Key,
): number[] {
  const { counts: live, strata } = fitter.problem.countedRows(rows);
  const length = strata.flat().length;
  const counts = live.slice();
  const random = new Random(key);
  const cubes = quantities.map(() => 0);
  const squares = quantities.map(() => 0);
  const most = Math.max(50, Math.min(MOST_LEFT_OUT, Math.floor(2e7 / length)));
  for (const indices of strata) {
    const grouped = length > most;
    const groups = grouped ? Math.max(2, Math.ceil((most * indices.length) / length)) : indices.length;
    const left = indices.map((i) => counts[i]);
    const weights = indices.slice(0, groups).map((i) => (grouped ? 1 : counts[i]));
    const n = total(weights);
    const values = weights.map((_, g) => {
      indices.forEach((i, k) => {
        const out = grouped ? random.binomial(left[k], 1 / (groups - g)) : Number(k === g);
        left[k] -= out;
        live[i] = counts[i] - out;
      });
      const estimate = fitter.load(rows).maximise(start, "warm");
      return quantities.map((quantity) => (estimate.status === "converged" ? valueOf(quantity, estimate.x) : NaN));
    });
    live.set(counts);
    quantities.forEach((_, q) => {
      const kept = weights
        .map((weight, g) => ({ weight, value: values[g][q] }))
        .filter(({ value }) => Number.isFinite(value));
      const centre = total(kept.map(({ weight, value }) => weight * value)) / total(kept.map(({ weight }) => weight));
      for (const { weight, value } of kept) {
        const influence = ((n - 1) / n) * (centre - value);
        cubes[q] += weight * influence ** 3;
        squares[q] += weight * influence ** 2;
      }
    });
  }
  fitter.load(rows);
  return cubes.map((cube, q) => cube / (6 * squares[q] ** 1.5) || 0);
}

function scoreAcceleration(scores: Float64Array): number {
  const centre = mean(scores);
  return mean(scores.map((score) => (score - centre) ** 3)) / (6 * variance(scores) ** 1.5) || 0;
}

/** One quantity's column of the records. `acceleration` is the jackknife's; without it the scores give one. */
export function summariseBootstrap(
  records: Float64Array,
  width: number,
  q: number,
  quantity: Quantity,
  fit: Delta,
  methods: readonly BootstrapInterval[],
  confidence: Confidence,
  acceleration?: number,
): BootstrapResult["estimates"][string] {
  const count = records.length / width;
  const column = (r: number, k: number): number => records[r * width + k + 3 * q];
  const { value, se } = fit;
  const ranked = collect(count, (r) => column(r, 1)).sort();
  const usable = collect(count, (r) => (records[r * width] ? column(r, 1) : NaN));
  const tail = tailOf(confidence);
  const chance = (side: number): number => (side < 0 ? tail : 1 - tail);
  const ends: Record<BootstrapInterval, () => (side: number) => number> = {
    percentile: () => (side) => quantile(ranked, chance(side)),
    t: () => {
      const pivots = collect(count, (r) => (column(r, 1) - value) / column(r, 2)).sort();
      return (side) => value - se * quantile(pivots, chance(-side));
    },
    bca: () => {
      const below = countBelow(ranked, value);
      const ties = countBelow(ranked, value + Math.abs(value) * 1e-12) - below;
      const bias = normalQuantile((below + ties / 2) / ranked.length);
      const a = acceleration ?? scoreAcceleration(collect(count, (r) => column(r, 3)));
      return (side) => {
        const z = bias + normalQuantile(chance(side));
        return quantile(ranked, a * z < 1 ? normalCdf(bias + z / (1 - a * z)) : NaN);
      };
    },
  };
  const interval = (method: BootstrapInterval): Interval =>
    se === 0 ? [value, value] : intervalOf(confidence, quantity.link, ends[method]());
  return {
    mean: mean(usable),
    bias: mean(usable) - value,
    se: Math.sqrt(variance(usable)),
    intervals: Object.fromEntries(methods.map((method) => [method, interval(method)])),
  };
}
