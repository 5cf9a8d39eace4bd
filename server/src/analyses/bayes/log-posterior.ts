// The log posterior, on coordinates y in which it has no walls.
// They are the fit's coordinates x, except where a prior is narrower than its parameter's range.
import type { Fitter } from "../../fitting/fitter";
import { addJets, chain, compose, formJet, scaleJet, type Jet } from "../../math/jet";
import type { Order } from "../../math/kernel";
import { coordinate, formValue, type LinearForm } from "../../math/linear-form";
import type { Link } from "../../math/link";
import { Newton, type Objective } from "../../math/newton";
import type { Walls } from "../../math/walls";
import { LogDensity, logPrior, logPriorValue, samplingLink, type NumericPrior } from "./prior";

/** A free parameter with its prior. The first coordinate of its form is its own. */
interface Factor {
  prior: NumericPrior;
  form: LinearForm;
  /** The scale of the form, and the scale of the parameter's own y. */
  link: Link;
  sampledOn: Link;
}

/** A value outside its prior starts at this y, or minus it: just inside. */
const JUST_INSIDE = 3;

const ownCoordinate = ({ form }: Factor): number => form.index[0];

/** The factor's own coordinate of x, as a function of y. `jets` has the other coordinates that its form needs. */
function ownJetOfX(factor: Factor, jets: readonly Jet[]): Jet {
  const { form, link, sampledOn } = factor;
  const jetOfY = jets[ownCoordinate(factor)];
  const y = jetOfY.value;

  // The form's value is u, where link.inverse(u) = sampledOn.inverse(y).
  const u = link.forward(sampledOn.inverse(y));
  const slope = sampledOn.slope(y) / link.slope(u);
  const bend = (sampledOn.bend(y) - link.bend(u) * slope * slope) / link.slope(u);

  let remainder = chain(jetOfY, u - form.offset, slope, bend);
  for (let k = 1; k < form.index.length; k++) remainder = addJets(remainder, jets[form.index[k]], -form.weight[k]);
  return scaleJet(remainder, 1 / form.weight[0]);
}

/** The value of `ownJetOfX`, from a point that has y in the factor's own coordinate and x in the others. */
function ownValueOfX({ form, link, sampledOn }: Factor, point: Float64Array): number {
  let remainder = link.forward(sampledOn.inverse(point[form.index[0]])) - form.offset;
  for (let k = 1; k < form.index.length; k++) remainder -= form.weight[k] * point[form.index[k]];
  return remainder / form.weight[0];
}

/** The part of a parameter's range that lies within the walls of its coordinate. */
function allowedRange({ index: [i] }: LinearForm, link: Link, walls: Walls | undefined): Pick<Link, "lower" | "upper"> {
  if (!walls?.has(i)) return link;
  return { lower: link.inverse(walls.lower[i]), upper: link.inverse(walls.upper[i]) };
}

function lowerTriangle(matrix: Float64Array, n: number): number[] {
  const entries: number[] = [];
  for (let row = 0; row < n; row++) entries.push(...matrix.subarray(row * n, row * n + row + 1));
  return entries;
}

export class LogPosterior implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  readonly size: number;
  /** For each coordinate of y, the size of a modest step. */
  readonly units: Float64Array;
  readonly newton: Newton;

  /** The factors that are sampled on their parameter's own link. */
  private readonly direct: Factor[];
  /** The others. Slopes come before an intercept, whose coordinate is found from them. */
  private readonly narrowed: Factor[];
  private readonly term = new LogDensity();
  /** Room for the x of a y. */
  private readonly x: Float64Array;

  /** `priors` has one for each free parameter, and `fitter` has its data loaded. */
  constructor(
    readonly fitter: Fitter,
    readonly priors: readonly NumericPrior[],
    private readonly likelihood: Objective = fitter.likelihood,
  ) {
    const { problem } = fitter;
    const { walls } = fitter.likelihood;
    const factors = problem.free.map(({ form, link }, k): Factor => {
      const prior = priors[k];
      return { prior, form, link, sampledOn: samplingLink(prior, link, allowedRange(form, link, walls)) };
    });
    this.direct = factors.filter(({ link, sampledOn }) => link === sampledOn);
    this.narrowed = factors.filter(({ link, sampledOn }) => link !== sampledOn);
    this.narrowed.sort((a, b) => a.form.index.length - b.form.index.length);

    this.size = problem.size;
    this.x = new Float64Array(this.size);
    this.units = fitter.units.slice();
    for (const factor of this.narrowed) this.units[ownCoordinate(factor)] = 1;

    // Where y is x, the priors' derivatives are added to the likelihood's in place.
    const isX = this.narrowed.length === 0;
    this.gradient = isX ? likelihood.gradient : new Float64Array(this.size);
    this.hessian = isX ? likelihood.hessian : new Float64Array(this.size ** 2);
    this.newton = isX ? fitter.newton : new Newton(this.units);
  }

  /** The same posterior, for one chain of about so many steps from y. What it learns is that chain's alone. */
  forChainNear(y: Float64Array, steps: number): LogPosterior {
    const { fitter, priors } = this;
    return new LogPosterior(fitter, priors, fitter.surface.interpolated?.(this.toX(y), steps));
  }

  /** May be y itself. */
  toX(y: Float64Array): Float64Array {
    if (this.narrowed.length === 0) return y;
    return this.writeX(y, new Float64Array(y.length));
  }

  toY(x: Float64Array): Float64Array {
    const y = x.slice();
    for (const factor of this.narrowed) {
      const { form, link, sampledOn } = factor;
      const i = ownCoordinate(factor);
      const value = link.inverse(formValue(form, x));
      if (value <= sampledOn.lower) y[i] = -JUST_INSIDE;
      else if (value >= sampledOn.upper) y[i] = JUST_INSIDE;
      else y[i] = sampledOn.forward(value);
    }
    return y;
  }

  evaluate(y: Float64Array, order: Order): number {
    if (order === 0) return this.valueAt(y);
    return this.narrowed.length === 0 ? this.evaluateInX(y, order) : this.evaluateInY(y, order);
  }

  /** Most of a sampler's steps need no more than this. */
  private valueAt(y: Float64Array): number {
    const { direct, narrowed } = this;
    const x = narrowed.length === 0 ? y : this.writeX(y, this.x);
    if (!this.isInOrder(x)) return -Infinity;

    let value = this.likelihood.evaluate(x, 0);
    for (let k = 0; k < direct.length; k++) {
      const { prior, form, link } = direct[k];
      value += logPriorValue(prior, link, formValue(form, x));
    }
    for (let k = 0; k < narrowed.length; k++) {
      const factor = narrowed[k];
      value += logPriorValue(factor.prior, factor.sampledOn, y[ownCoordinate(factor)]);
    }
    return value;
  }

  /** The priors are for parts in their order, so no draw can have other labels. */
  private isInOrder(x: Float64Array): boolean {
    return this.fitter.problem.labelling?.isInOrder(x) ?? true;
  }

  private writeX(y: Float64Array, x: Float64Array): Float64Array {
    for (let i = 0; i < y.length; i++) x[i] = y[i];
    for (const factor of this.narrowed) x[ownCoordinate(factor)] = ownValueOfX(factor, x);
    return x;
  }

  private jetsOfX(y: Float64Array, order: Order): Jet[] {
    const jets = Array.from(y, (_, i) => formJet(coordinate(i), y, order));
    for (const factor of this.narrowed) jets[ownCoordinate(factor)] = ownJetOfX(factor, jets);
    return jets;
  }

  /** The likelihood with the direct priors. The derivatives are left in the likelihood's own arrays. */
  private evaluateInX(x: Float64Array, order: Order): number {
    const { term, likelihood } = this;
    const { gradient, hessian } = likelihood;
    if (!this.isInOrder(x)) return -Infinity;

    let value = likelihood.evaluate(x, order);
    for (const { prior, form, link } of this.direct) {
      logPrior(prior, link, formValue(form, x), term);
      value += term.value;

      const { index, weight } = form;
      for (let a = 0; a < index.length; a++) {
        gradient[index[a]] += weight[a] * term.first;
        if (order === 1) continue;
        for (let b = 0; b < index.length; b++) {
          hessian[index[a] * x.length + index[b]] += weight[a] * weight[b] * term.second;
        }
      }
    }
    return value;
  }

  /** The part in x, carried to y by the chain rule, with the narrowed priors. */
  private evaluateInY(y: Float64Array, order: Order): number {
    const { term, size, likelihood } = this;
    const jets = this.jetsOfX(y, order);
    const x = Float64Array.from(jets, (jet) => jet.value);
    const valueInX = this.evaluateInX(x, order);

    const secondDerivatives = order > 1 ? lowerTriangle(likelihood.hessian, size) : [];
    const inY = compose([valueInX, ...likelihood.gradient, ...secondDerivatives], jets);
    this.gradient.set(inY.gradient);
    this.hessian.set(inY.hessian);

    let { value } = inY;
    for (const factor of this.narrowed) {
      const i = ownCoordinate(factor);
      logPrior(factor.prior, factor.sampledOn, y[i], term);
      value += term.value;
      this.gradient[i] += term.first;
      this.hessian[i * size + i] += term.second;
    }
    return value;
  }
}
