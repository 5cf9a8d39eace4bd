// Every cause's fitted incidence over a range of ages at once, as a function of the share that has failed.
import { countBelow } from "../../math/summary";
import { STRIDE } from "../../families/family";
import { LOG_AGE_LIMIT, type JointLifetime } from "./joint-lifetime";

export class IncidenceCurve {
  private readonly points: number;
  private readonly rows: Float64Array;
  private readonly values: Float64Array;
  /** At each knot: the share failed, and by cause the incidence and its slope in that share. */
  private readonly failed: Float64Array;
  private readonly incidence: Float64Array[];
  private readonly slopes: Float64Array[];
  private readonly densities: Float64Array[];

  constructor(
    causes: number,
    private readonly panels: number,
  ) {
    this.points = 2 * panels + 1;
    this.rows = new Float64Array(this.points * STRIDE);
    this.values = new Float64Array(this.points);
    this.failed = new Float64Array(panels + 2);
    [this.incidence, this.slopes, this.densities] = [0, 1, 2].map(() =>
      Array.from({ length: causes }, () => new Float64Array(this.points + 1)),
    );
  }

  /** For units alive at the cumulative hazard `from`, up to the cumulative hazard `to`. Simpson's rule, on knots that are densest at the end. */
  trace(law: JointLifetime, inputs: Float64Array, from: number, to: number): this {
    const { rows, values, points, densities, failed, incidence, slopes } = this;
    const slope = [NaN];
    const clamp = (logAge: number): number => Math.max(-LOG_AGE_LIMIT, Math.min(LOG_AGE_LIMIT, logAge));
    const span = Math.min(to - from, 20);
    const top = clamp(law.logAgeAt(inputs, from + span));
    const bottom = clamp(law.logAgeAt(inputs, from + 1e-5 * Math.min(1, span), top));
    const width = Math.min((2 * law.hazardAt(inputs, top, slope)) / slope[0], top - bottom) || 1;
    const reach = Math.asinh((top - bottom) / width);
    for (let k = 0; k < points; k++) {
      const grow = Math.exp(reach * (1 - k / (points - 1)));
      const logAge = top - 0.5 * width * (grow - 1 / grow);
      rows[k * STRIDE] = (grow + 1 / grow) * (k % 2 ? 4 : 1);
      rows[k * STRIDE + 1] = Math.exp(logAge);
      rows[k * STRIDE + 2] = logAge;
    }
    inputs[law.size] = from;
    densities.forEach((density, j) => law.integrand(1 << j).each()(inputs, rows, 0, rows.length, density));
    law.survival.each()(inputs, rows, 0, rows.length, values);
    for (let knot = 1; knot < failed.length; knot++) {
      const k = 2 * (knot - 1);
      failed[knot] = Math.max(failed[knot - 1], -Math.expm1(values[k] + from) || 0);
      const mass = (j: number): number =>
        knot === 1
          ? densities[j][0]
          : rows[k * STRIDE] * densities[j][k] +
            rows[(k - 1) * STRIDE] * densities[j][k - 1] +
            rows[(k - 2) * STRIDE] * densities[j][k - 2];
      let here = 0;
      let within = 0;
      for (let j = 0; j < densities.length; j++) {
        here += densities[j][k];
        within += mass(j);
      }
      // Shares of the exact rise, so that the causes always add up to the whole.
      for (let j = 0; j < densities.length; j++) {
        incidence[j][knot] = incidence[j][knot - 1] + (failed[knot] - failed[knot - 1]) * (mass(j) / within || 0);
        slopes[j][knot] = densities[j][k] / here || 0;
        if (knot === 1) slopes[j][0] = slopes[j][1];
      }
    }
    return this;
  }

  /** Adds weight × each cause's incidence, where this share has failed, to `out`. */
  addAt(share: number, weight: number, out: Float64Array): void {
    const { failed, incidence, slopes } = this;
    const b = Math.max(1, Math.min(this.panels + 1, countBelow(failed, share)));
    const a = b - 1;
    const h = failed[b] - failed[a];
    const s = h > 0 ? Math.min(1, (share - failed[a]) / h) : 1;
    const rise = s * s * (3 - 2 * s);
    const early = h * s * (1 - s) * (1 - s);
    const late = h * s * s * (1 - s);
    for (let j = 0; j < out.length; j++) {
      out[j] +=
        weight *
        (incidence[j][a] + rise * (incidence[j][b] - incidence[j][a]) + early * slopes[j][a] - late * slopes[j][b]);
    }
  }
}
