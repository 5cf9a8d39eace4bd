// The Kolmogorov–Smirnov, Anderson–Darling and Cramér–von Mises distances of a fit from a product-limit estimate.
import type { IncidenceCurve } from "../../models/lifetime/incidence-curve";
import type { ProductLimit } from "../../models/lifetime/product-limit";

/** The places of the distances within a set. The unit has a set, and so has each cause. */
export const KS = 0;
export const AD = 1;
export const CVM = 2;
export const SET_WIDTH = 3;

/** The fitted incidence of some levels together: each level's curve weighs by its share of the units. */
export interface PooledIncidence {
  curves: readonly IncidenceCurve[];
  weights: readonly number[];
}

/** Keeps the Anderson–Darling weight, 1 / (u(1 − u)), finite at the ends. */
const LEAST_VARIANCE = 1e-12;

/** Sums each cause's distances step by step, with the gap to its fitted incidence taken as linear between steps. */
class CauseDistances {
  private readonly fitted: Float64Array;
  private readonly fittedBefore: Float64Array;
  private readonly observedBefore: Float64Array;

  constructor(
    private readonly table: ProductLimit,
    private readonly pooled: PooledIncidence,
    private readonly out: Float64Array,
    private readonly start: number,
  ) {
    const causes = table.incidence.length;
    this.fitted = new Float64Array(causes);
    this.fittedBefore = new Float64Array(causes);
    this.observedBefore = new Float64Array(causes);
    out.fill(0, start, start + SET_WIDTH * causes);
  }

  /** Passes a step at age 0. The fit jumps there too, so the gap before it means nothing. */
  passZero(u: number): void {
    const { curves, weights } = this.pooled;
    for (let c = 0; c < curves.length; c++) curves[c].addAt(u, weights[c], this.fittedBefore);
    this.observedBefore.set(this.table.incidence);
  }

  /** Adds the stretch that ends at the table's present step. Over it, the fitted share failed goes from u0 to u. */
  addStretch(u0: number, u: number): void {
    const { fitted, fittedBefore, observedBefore, out } = this;
    const { incidence, units } = this.table;
    const { curves, weights } = this.pooled;
    for (let c = 0; c < curves.length; c++) curves[c].addAt(u, weights[c], fitted);

    const middle = 0.5 * (u0 + u);
    const variance = Math.max(LEAST_VARIANCE, middle * (1 - middle));
    for (let j = 0; j < fitted.length; j++) {
      // The gap runs from a to b.
      const a = observedBefore[j] - fittedBefore[j];
      const b = observedBefore[j] - fitted[j];
      const squaredGap = (units * (u - u0) * (a * a + a * b + b * b)) / 3;

      const set = this.start + SET_WIDTH * j;
      out[set + KS] = Math.max(out[set + KS], Math.abs(b), Math.abs(incidence[j] - fitted[j]));
      out[set + AD] += squaredGap / variance;
      out[set + CVM] += squaredGap;

      observedBefore[j] = incidence[j];
      fittedBefore[j] = fitted[j];
      fitted[j] = 0;
    }
  }
}

/**
 * Writes the unit's set at `start`, then each cause's. The table's times are fitted cumulative hazards h, so the fitted
 * share failed is u = 1 − exp(−h), and the unit's integrals over u are exact between the steps.
 */
export function writeDistances(table: ProductLimit, pooled: PooledIncidence, out: Float64Array, start: number): void {
  const { first, last, units } = table;
  const causes = table.incidence.length > 0 ? new CauseDistances(table, pooled, out, start + SET_WIDTH) : undefined;
  let ks = 0;
  let ad = 0;
  let cvm = 0;
  let h0 = 0;
  let u0 = 0;
  let logU0 = 0;

  let hasStep = true;
  while (hasStep) {
    const observed = 1 - table.survival;
    hasStep = table.next();
    const h = (hasStep ? table.at : last) - first;
    const fitted = -Math.expm1(-h);
    if (hasStep && table.isAtZero) {
      ks = Math.abs(1 - table.survival - fitted);
      causes?.passZero(fitted);
      [h0, u0, logU0] = [h, fitted, Math.log(fitted)];
      continue;
    }

    ks = Math.max(ks, Math.abs(observed - fitted), Math.abs(1 - table.survival - fitted));
    causes?.addStretch(u0, fitted);

    // With every unit failed, the integrals run on to 1, as in the textbook statistics.
    const u = !hasStep && observed === 1 ? 1 : fitted;
    const a = u0 - observed;
    const b = u - observed;
    cvm += (b * b * b - a * a * a) / 3;

    const logU = Math.log(u);
    const lowerTail = observed > 0 ? observed * observed * (logU - logU0) : 0;
    const upperTail = (1 - observed) * (1 - observed) * (h - h0);
    ad += lowerTail + upperTail - (u - u0);

    h0 = h;
    u0 = u;
    logU0 = logU;
  }

  out[start + KS] = ks;
  out[start + AD] = units * ad;
  out[start + CVM] = units * cvm;
}
