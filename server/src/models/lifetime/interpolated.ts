// The log-likelihood for a sampler, without passes over the rows. It serves independent causes that each have a factor
// a of the hazard and at most one other free parameter u. With d failures, a cause's term at one level is then
//     ℓ(a, u) = ℓ(â, u) + d·z − d·(eᶻ − 1),   z = s·(a − â),
// where â makes d failures expected and s is the slope of the log hazard in a. Only u is left to interpolate in.
import { WEIGHT } from "../../families/age-rows";
import { Interpolant } from "../../math/interpolant";
import { packedLength, type Order } from "../../math/kernel";
import { constantForm, formValue, type LinearForm } from "../../math/linear-form";
import type { Objective } from "../../math/newton";
import { range } from "../../math/sequences";
import { SURVIVAL } from "./joint-lifetime";
import type { Likelihood } from "./likelihood";
import type { LikelihoodRows } from "./likelihood-rows";
import { hazardFactorsOf } from "./proportional";
import { termOfCause, type RunTerm } from "./run-terms";
import type { StratumLife } from "./strata";

/** The functions of u: ℓ(â, u) for each failure, â, and s. */
const [HEIGHT, BEST, SLOPE] = [0, 1, 2];
const FUNCTIONS = 3;

/** The places of a and u among a lifetime's inputs. Where there is no u, the spare input stands in. */
interface Places {
  factor: number;
  shape: number;
}

function placesIn({ joint, forms }: StratumLife): Places | undefined {
  const free = range(forms.length).filter((place) => forms[place].index.length > 0);
  for (const { place: factor } of hazardFactorsOf(joint)) {
    const others = free.filter((place) => place !== factor);
    if (others.length <= 1) return { factor, shape: others.at(0) ?? forms.length };
  }
  return undefined;
}

/** One cause's rows in one stratum. */
interface CauseRows {
  term: RunTerm;
  ages: Float64Array;
  /** Where in `ages` each of the stratum's runs starts, and then where the last one ends. */
  bounds: Int32Array;
  failures: number;
}

function causeRows(term: RunTerm, rows: LikelihoodRows, stratum: number, cause: number): CauseRows {
  const { runs, runsPerStratum, strata } = rows;
  const { ages } = runs;
  const bounds = runs.bounds.subarray(stratum * runsPerStratum, (stratum + 1) * runsPerStratum + 1);
  let failures = 0;
  for (let at = bounds[cause + 1]; at < bounds[cause + 2]; at += strata.stride) failures += ages[at + WEIGHT];
  return { term, ages, bounds, failures };
}

function addAlong({ index, weight }: LinearForm, slope: number, gradient: Float64Array): void {
  for (let k = 0; k < index.length; k++) gradient[index[k]] += weight[k] * slope;
}

class InterpolatedTerm {
  /** At the point last evaluated. */
  value = NaN;
  private readonly failures: number;
  /** The failures expected at â. A cause that had none has no best a, so any other serves. */
  private readonly expected: number;
  private readonly factor: LinearForm;
  private readonly shape: LinearForm;
  private readonly interpolant: Interpolant;
  /** They keep the a last met, from which â is found without overflow. */
  private readonly inputs: Float64Array;
  private readonly sum: Float64Array;

  constructor(
    private readonly rows: CauseRows,
    private readonly places: Places,
    near: Float64Array,
    units: Float64Array,
  ) {
    const { life } = rows.term;
    this.failures = rows.failures;
    this.expected = rows.failures || 1;
    this.factor = life.forms[places.factor];
    this.shape = life.forms.at(places.shape) ?? constantForm(0);

    this.inputs = life.inputsAt(near).slice();
    this.sum = new Float64Array(packedLength(life.forms.length, 1));
    const sample = (u: number, values: Float64Array): void => this.sample(u, values);
    const unit = units[this.shape.index[0]] ?? 1;
    this.interpolant = new Interpolant(sample, FUNCTIONS, formValue(this.shape, near), unit);
  }

  /** Sets the value, and adds to the gradient if one is given. False where the rows must be summed after all. */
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
    const { inputs, sum } = this;
    const { term, ages, bounds } = this.rows;
    const { factor, shape } = this.places;
    inputs[shape] = u;
    sum.fill(0);
    term.life.term(SURVIVAL).sum(1)(inputs, ages, bounds[0], bounds[bounds.length - 1], sum);
    values[SLOPE] = sum[1 + factor] / sum[0];
    values[BEST] = inputs[factor] + Math.log(this.expected / -sum[0]) / values[SLOPE];
    if (!Number.isFinite(values[BEST])) return;

    inputs[factor] = values[BEST];
    sum[0] = 0;
    for (const { from, to, kernel } of term.spans) {
      if (bounds[to] > bounds[from]) kernel.sum(0)(inputs, ages, bounds[from], bounds[to], sum);
    }
    values[HEIGHT] = sum[0] / this.expected;
  }
}

class InterpolatedLikelihood implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;

  constructor(
    private readonly exact: Likelihood,
    private readonly terms: readonly InterpolatedTerm[],
  ) {
    this.gradient = exact.gradient;
    this.hessian = exact.hessian;
  }

  evaluate(x: Float64Array, order: Order): number {
    const { terms, exact } = this;
    if (order === 2) return exact.evaluate(x, order);

    const gradient = order === 1 ? this.gradient : undefined;
    if (gradient) for (let i = 0; i < gradient.length; i++) gradient[i] = 0;

    // Every term is asked, even after one has declined, so that each learns where it is needed.
    let value = 0;
    let isKnown = true;
    for (let k = 0; k < terms.length; k++) {
      if (terms[k].evaluate(x, gradient)) value += terms[k].value;
      else isKnown = false;
    }
    return isKnown ? value : exact.evaluate(x, order);
  }
}

/** For the data now loaded, and points about `near`. Nothing unless the model and the data allow it. */
export function interpolated(likelihood: Likelihood, near: Float64Array, units: Float64Array): Objective | undefined {
  const { model, rows } = likelihood;
  if (!likelihood.isSumOverCauses || rows.strata.covariates.length > 0) return undefined;

  const terms: InterpolatedTerm[] = [];
  for (const stratum of range(rows.strata.count)) {
    for (const cause of model.causes.keys()) {
      const own = causeRows(termOfCause(model, stratum, cause), rows, stratum, cause);
      const places = placesIn(own.term.life);
      if (!places) return undefined;
      if (own.bounds[0] !== own.bounds.at(-1)) terms.push(new InterpolatedTerm(own, places, near, units));
    }
  }
  return new InterpolatedLikelihood(likelihood, terms);
}
