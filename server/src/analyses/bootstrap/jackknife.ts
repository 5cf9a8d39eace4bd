// BCa's acceleration by the jackknife within strata: Σ influence³ / (6 (Σ influence²)^1.5).
import type { Fitter } from "../../fitting/fitter";
import { Random, type Key } from "../../math/random";
import { total } from "../../math/summary";
import { valueOf, type Quantity } from "../../models/quantity";

/** With more rows than refits, groups of units are left out. Large samples get fewer refits, to bound the work. */
const MOST_REFITS = 1000;
const FEWEST_REFITS = 50;
const MOST_ROWS_REFITTED = 2e7;

/** A refit with something left out. */
interface Omission {
  /** How many omissions would give this same refit. */
  weight: number;
  /** By quantity. */
  values: number[];
}

/** For each quantity. `fitter` ends loaded with the data as they were. */
export function jackknifeAccelerations<Data>(
  fitter: Fitter<Data>,
  data: Data,
  start: Float64Array,
  quantities: readonly Quantity[],
  key: Key,
): number[] {
  const refit = (): number[] => {
    const { status, x } = fitter.load(data).maximise(start, "warm");
    return quantities.map((quantity) => (status === "converged" ? valueOf(quantity, x) : NaN));
  };

  const { counts, strata } = fitter.problem.countedRows(data);
  const rows = total(strata.map((stratum) => stratum.length));
  const refits = Math.max(FEWEST_REFITS, Math.min(MOST_REFITS, Math.floor(MOST_ROWS_REFITTED / rows)));
  const random = new Random(key);

  const omissions = strata.map((stratum) => {
    if (rows <= refits) return omitEachUnit(stratum, counts, refit);

    const groups = Math.max(2, Math.ceil((refits * stratum.length) / rows));
    return omitGroups(stratum, counts, groups, random, refit);
  });
  fitter.load(data);

  return quantities.map((_, q) => accelerationOf(omissions, q));
}

/** The units of a row are alike, so one refit stands for leaving out any of them. */
function omitEachUnit(stratum: readonly number[], counts: Float64Array, refit: () => number[]): Omission[] {
  return stratum.map((row) => {
    const weight = counts[row];
    counts[row] = weight - 1;
    const values = refit();
    counts[row] = weight;
    return { weight, values };
  });
}

/** Deals the stratum's units at random into groups, and leaves out each in turn. */
function omitGroups(
  stratum: readonly number[],
  counts: Float64Array,
  groups: number,
  random: Random,
  refit: () => number[],
): Omission[] {
  const full = stratum.map((row) => counts[row]);
  const undealt = full.slice();
  const omissions: Omission[] = [];

  // Only a stratum of one row has more groups than rows. Its units are alike, so none has any influence:
  // one refit gives just that, where two would differ by the luck of the deal.
  for (let group = 0; group < Math.min(groups, stratum.length); group++) {
    stratum.forEach((row, k) => {
      const dealt = random.binomial(undealt[k], 1 / (groups - group));
      undealt[k] -= dealt;
      counts[row] = full[k] - dealt;
    });
    omissions.push({ weight: 1, values: refit() });
  }

  stratum.forEach((row, k) => (counts[row] = full[k]));
  return omissions;
}

function accelerationOf(strata: readonly Omission[][], q: number): number {
  let cubes = 0;
  let squares = 0;
  for (const omissions of strata) {
    const n = totalWeight(omissions);
    const usable = omissions.filter(({ values }) => Number.isFinite(values[q]));
    const centre = total(usable.map(({ weight, values }) => weight * values[q])) / totalWeight(usable);

    for (const { weight, values } of usable) {
      const influence = ((n - 1) / n) * (centre - values[q]);
      cubes += weight * influence ** 3;
      squares += weight * influence ** 2;
    }
  }
  return cubes / (6 * squares ** 1.5) || 0;
}

function totalWeight(omissions: readonly Omission[]): number {
  return total(omissions.map(({ weight }) => weight));
}
