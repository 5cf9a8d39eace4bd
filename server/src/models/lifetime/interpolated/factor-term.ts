// The term of a cause that has a factor a of its hazard, and at most one other free input u. With d failures it is
//     ℓ(a, u) = ℓ(â, u) + d·z − d·(eᶻ − 1),   z = s·(a − â),
// where â makes d failures expected and s is the slope of the log hazard in a. Only u is left to interpolate in.
import { LineInterpolant } from "../../../math/interpolation/line";
import { packedLength } from "../../../math/kernel";
import { formValue, type LinearForm } from "../../../math/linear-form";
import { addAlong, type CauseRows, type InterpolatedTerm, type Usage } from "./cause-rows";

/** The functions of u: ℓ(â, u) for each failure, â, and s. */
const [HEIGHT, BEST, SLOPE] = [0, 1, 2];
const FUNCTIONS = 3;

/** The places of a and u among a lifetime's inputs. */
interface Places {
  factor: number;
  shape: number;
}

export class FactorTerm implements InterpolatedTerm {
  value = NaN;
  private readonly failures: number;
  /** The failures expected at â. A cause that had none has no best a, so any other serves. */
  private readonly expected: number;
  private readonly factor: LinearForm;
  private readonly shape: LinearForm;
  private readonly interpolant: LineInterpolant;
  /** They keep the a last met, from which â is found without overflow. */
  private readonly inputs: Float64Array;
  private readonly sum: Float64Array;

  constructor(
    private readonly rows: CauseRows,
    private readonly places: Places,
    usage: Usage,
  ) {
    this.failures = rows.failures;
    this.expected = rows.failures || 1;
    this.factor = rows.formAt(places.factor);
    this.shape = rows.formAt(places.shape);

    this.inputs = rows.inputsAt(usage.near);
    this.sum = new Float64Array(packedLength(this.inputs.length, 1));
    const sample = (u: number, values: Float64Array): void => this.sample(u, values);
    this.interpolant = new LineInterpolant(sample, FUNCTIONS, rows.axisAt(places.shape, usage), usage.points);
  }

  evaluate(x: Float64Array, gradient: Float64Array | undefined): boolean {
    const { interpolant, failures, expected } = this;
    const a = formValue(this.factor, x);
    this.inputs[this.places.factor] = a;
    if (!interpolant.find(formValue(this.shape, x), gradient !== undefined)) return false;

    const { values, slopes } = interpolant;
    const gap = a - values[BEST];
    const z = values[SLOPE] * gap;
    const ratio = Math.exp(z);
    this.value = expected * (values[HEIGHT] + 1 - ratio) + failures * z;
    if (!gradient) return true;

    const slopeInZ = failures - expected * ratio;
    const slopeOfZ = slopes[SLOPE] * gap - values[SLOPE] * slopes[BEST];
    addAlong(this.factor, slopeInZ * values[SLOPE], gradient);
    addAlong(this.shape, expected * slopes[HEIGHT] + slopeInZ * slopeOfZ, gradient);
    return true;
  }

  /** Writes the functions at u, from two passes over the rows. */
  private sample(u: number, values: Float64Array): void {
    const { inputs, sum, rows } = this;
    const { factor, shape } = this.places;
    inputs[shape] = u;
    rows.sumLogSurvival(inputs, sum);
    values[SLOPE] = sum[1 + factor] / sum[0];
    values[BEST] = inputs[factor] + Math.log(this.expected / -sum[0]) / values[SLOPE];
    if (!Number.isFinite(values[BEST])) return;

    inputs[factor] = values[BEST];
    values[HEIGHT] = rows.logLikelihood(inputs) / this.expected;
  }
}
