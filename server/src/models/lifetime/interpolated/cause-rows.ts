// What one cause adds to the log-likelihood in one stratum, as a function of its own inputs.
import type { Axis } from "../../../math/interpolation/line";
import { constantForm, formValue, type LinearForm } from "../../../math/linear-form";
import { SURVIVAL } from "../joint-lifetime";
import type { Likelihood } from "../likelihood";
import { termOfCause, type RunTerm } from "../run-terms";
import type { StratumLife } from "../strata";

/** The likelihood will be asked for at about so many points, round one. `units` are modest steps of x. */
export interface Usage {
  points: number;
  near: Float64Array;
  units: Float64Array;
}

/** The same term as a function of x, at less cost. */
export interface InterpolatedTerm {
  /** At the point last evaluated. */
  readonly value: number;
  /** Sets the value, and adds to the gradient if one is given. False where the rows must be summed after all. */
  evaluate(x: Float64Array, gradient: Float64Array | undefined): boolean;
}

/** Carries the slope in one input over to x. */
export function addAlong({ index, weight }: LinearForm, slope: number, gradient: Float64Array): void {
  for (let k = 0; k < index.length; k++) gradient[index[k]] += weight[k] * slope;
}

export class CauseRows {
  readonly life: StratumLife;
  /** The number of rows. */
  readonly length: number;
  readonly failures: number;
  private readonly spans: RunTerm["spans"];
  private readonly ages: Float64Array;
  /** Where in `ages` each of the stratum's runs starts, and then where the last one ends. */
  private readonly bounds: Int32Array;
  private readonly sum = new Float64Array(1);

  constructor({ model, rows }: Likelihood, stratum: number, cause: number) {
    const { runs, runsPerStratum, strata } = rows;
    const { life, spans } = termOfCause(model, stratum, cause);
    this.life = life;
    this.spans = spans;
    this.ages = runs.ages;
    this.bounds = runs.bounds.subarray(stratum * runsPerStratum, (stratum + 1) * runsPerStratum + 1);
    this.length = (this.bounds[runsPerStratum] - this.bounds[0]) / strata.stride;
    this.failures = runs.weightOf(stratum * runsPerStratum + cause + 1);
  }

  /** The spare input, after the others, is held at 0. */
  formAt(place: number): LinearForm {
    return this.life.forms.at(place) ?? constantForm(0);
  }

  axisAt(place: number, { near, units }: Usage): Axis {
    const form = this.formAt(place);
    return { centre: formValue(form, near), unit: form.index.length > 0 ? units[form.index[0]] : 1 };
  }

  /** A copy, for the caller to change. */
  inputsAt(x: Float64Array): Float64Array {
    return this.life.inputsAt(x).slice();
  }

  logLikelihood(inputs: Float64Array): number {
    const { ages, bounds, sum } = this;
    sum[0] = 0;
    for (const { from, to, kernel } of this.spans) {
      if (bounds[to] > bounds[from]) kernel.sum(0)(inputs, ages, bounds[from], bounds[to], sum);
    }
    return sum[0];
  }

  /** Writes minus the failures expected, and then its slope in each input. */
  sumLogSurvival(inputs: Float64Array, sum: Float64Array): void {
    const { ages, bounds } = this;
    this.life.term(SURVIVAL).sum(1)(inputs, ages, bounds[0], bounds[bounds.length - 1], sum.fill(0));
  }
}
