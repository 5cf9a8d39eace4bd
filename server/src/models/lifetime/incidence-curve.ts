// Every cause's fitted incidence over a range of ages at once, as a function of the share that has failed.
import { STRIDE } from "../../families/age-rows";
import { countBelow } from "../../math/sorting";
import { LOG_AGE_LIMIT } from "./age-integral";
import { SURVIVAL, type JointLifetime } from "./joint-lifetime";

/** Past this much cumulative hazard, too few units are left to move any incidence. */
const LONGEST_HAZARD_SPAN = 20;
/** The first point lies at this share of the span of cumulative hazard, or of 1 if the span is longer. */
const FIRST_POINT_SHARE = 1e-5;

const withinAgeLimit = (logAge: number): number => Math.max(-LOG_AGE_LIMIT, Math.min(LOG_AGE_LIMIT, logAge));

/**
 * Simpson's rule gives the incidences at the knots, and cubics join them. Knot 0 is the start, where nothing has
 * failed. Knot 1 is the first point, and each later knot closes a panel of two more points.
 */
export class IncidenceCurve {
  private readonly pointCount: number;
  /** The points as a kernel's rows: a weight, the age and its log. */
  private readonly points: Float64Array;
  /** At each point. The densities are by cause. */
  private readonly logSurvivals: Float64Array;
  private readonly densities: Float64Array[];
  /** At each knot: the share failed, and by cause the incidence and its slope in that share. */
  private readonly failed: Float64Array;
  private readonly incidence: Float64Array[];
  private readonly slopes: Float64Array[];

  constructor(
    causes: number,
    private readonly panels: number,
  ) {
    this.pointCount = 2 * panels + 1;
    const arrayPerCause = (): Float64Array[] =>
      Array.from({ length: causes }, () => new Float64Array(this.pointCount + 1));

    this.points = new Float64Array(this.pointCount * STRIDE);
    this.logSurvivals = new Float64Array(this.pointCount);
    this.densities = arrayPerCause();
    this.failed = new Float64Array(panels + 2);
    this.incidence = arrayPerCause();
    this.slopes = arrayPerCause();
  }

  /** For units alive at the cumulative hazard `from`, up to the cumulative hazard `to`. */
  trace(lifetime: JointLifetime, inputs: Float64Array, from: number, to: number): this {
    const { points, logSurvivals, densities, failed } = this;
    const hazardAtZero = lifetime.failsByZero && from === 0 ? -lifetime.logValue(inputs, SURVIVAL, 0) : 0;
    this.placePoints(lifetime, inputs, Math.max(from, hazardAtZero), to);

    // The integrands take one input more: the cumulative hazard that the units are known to have survived.
    inputs[lifetime.size] = from;
    for (let j = 0; j < densities.length; j++) {
      lifetime.integrand(1 << j).each()(inputs, points, 0, points.length, densities[j]);
    }
    lifetime.survival.each()(inputs, points, 0, points.length, logSurvivals);

    for (let knot = 1; knot < failed.length; knot++) {
      const point = 2 * (knot - 1);
      failed[knot] = Math.max(failed[knot - 1], -Math.expm1(logSurvivals[point] + from) || 0);
      this.shareAmongCauses(knot, point);
      if (knot === 1 && hazardAtZero > 0) this.shareFailuresAtZero(lifetime, inputs);
    }
    return this;
  }

  /** Nearly all that has failed by the first point did so at age 0. */
  private shareFailuresAtZero(lifetime: JointLifetime, inputs: Float64Array): void {
    const ofAll = lifetime.logValue(inputs, lifetime.allCauses, 0);
    for (const [j, incidence] of this.incidence.entries()) {
      incidence[1] = this.failed[1] * Math.exp(lifetime.logValue(inputs, 1 << j, 0) - ofAll);
    }
  }

  /** Log age = top − width × sinh(u), at even steps of u: densest at the end, where most of the failures are. */
  private placePoints(lifetime: JointLifetime, inputs: Float64Array, from: number, to: number): void {
    const { points, pointCount } = this;
    const span = Math.min(to - from, LONGEST_HAZARD_SPAN);
    const top = withinAgeLimit(lifetime.logAgeAt(inputs, from + span));
    const bottom = withinAgeLimit(lifetime.logAgeAt(inputs, from + FIRST_POINT_SHARE * Math.min(1, span), top));

    const slopeAtTop = [NaN];
    const hazardAtTop = lifetime.cumulativeHazardAtLogAge(inputs, top, slopeAtTop);
    const width = Math.min((2 * hazardAtTop) / slopeAtTop[0], top - bottom) || 1;
    const reach = Math.asinh((top - bottom) / width);

    for (let k = 0; k < pointCount; k++) {
      const expU = Math.exp(reach * (1 - k / (pointCount - 1)));
      const logAge = top - 0.5 * width * (expU - 1 / expU);
      const simpsonWeight = k % 2 ? 4 : 1;
      points[k * STRIDE] = (expU + 1 / expU) * simpsonWeight;
      points[k * STRIDE + 1] = Math.exp(logAge);
      points[k * STRIDE + 2] = logAge;
    }
  }

  /** A cause's mass in the panel that ends at this point, up to a factor that all causes share. */
  private panelMass(cause: number, point: number): number {
    const { points } = this;
    const density = this.densities[cause];
    if (point === 0) return density[0];
    return (
      points[point * STRIDE] * density[point] +
      points[(point - 1) * STRIDE] * density[point - 1] +
      points[(point - 2) * STRIDE] * density[point - 2]
    );
  }

  /** Each cause takes its share of the exact rise up to this knot, so that the causes always add up to the whole. */
  private shareAmongCauses(knot: number, point: number): void {
    const { densities, failed, incidence, slopes } = this;
    let totalDensity = 0;
    let totalMass = 0;
    for (let j = 0; j < densities.length; j++) {
      totalDensity += densities[j][point];
      totalMass += this.panelMass(j, point);
    }

    const rise = failed[knot] - failed[knot - 1];
    for (let j = 0; j < densities.length; j++) {
      incidence[j][knot] = incidence[j][knot - 1] + rise * (this.panelMass(j, point) / totalMass || 0);
      slopes[j][knot] = densities[j][point] / totalDensity || 0;
      if (knot === 1) slopes[j][0] = slopes[j][1];
    }
  }

  /** Adds weight × each cause's incidence, where this share has failed, to `out`. */
  addAt(share: number, weight: number, out: Float64Array): void {
    const { failed, incidence, slopes } = this;
    const right = Math.max(1, Math.min(this.panels + 1, countBelow(failed, share)));
    const left = right - 1;

    // Hermite's cubic, a fraction s of the way along a gap of length h.
    const h = failed[right] - failed[left];
    const s = h > 0 ? Math.min(1, (share - failed[left]) / h) : 1;
    const ofRise = s * s * (3 - 2 * s);
    const ofLeftSlope = h * s * (1 - s) * (1 - s);
    const ofRightSlope = h * s * s * (1 - s);

    for (let j = 0; j < out.length; j++) {
      const start = incidence[j][left];
      const rise = incidence[j][right] - start;
      out[j] += weight * (start + ofRise * rise + ofLeftSlope * slopes[j][left] - ofRightSlope * slopes[j][right]);
    }
  }
}
