// The log posterior, on coordinates y in which it has no walls. They are those of x, but where a prior is narrower than its parameter's range.
import {
  addJets,
  chain,
  compose,
  coordinate,
  formJet,
  formValue,
  scaleJet,
  type Jet,
  type LinearForm,
} from "../../math/jet";
import type { Order } from "../../math/kernel";
import { diagonalise } from "../../math/linear";
import { Newton, type Objective } from "../../math/newton";
import type { Link } from "../../math/link";
import type { Estimate } from "../../fitting/estimate";
import type { Fitter } from "../../fitting/fitter";
import { isProper, logPrior, samplingLink, type SetPrior } from "./prior";

interface Factor {
  prior: SetPrior;
  form: LinearForm;
  link: Link;
  scale: Link;
}

export interface Mode {
  y: Float64Array;
  value: number;
  covariance: Float64Array;
}

/** The log posterior may level off no nearer to its peak than this. */
const HOLDING_DROP = 10;
const VAGUE_SHAPE = 0.05;

export class Posterior implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  readonly size: number;
  private readonly direct: Factor[];
  /** Slopes come before an intercept, whose coordinate is found from them. */
  private readonly bounded: Factor[];
  private readonly units: Float64Array;
  private readonly newton: Newton;
  private readonly term = new Float64Array(3);

  constructor(
    private readonly fitter: Fitter,
    readonly priors: readonly SetPrior[],
  ) {
    const factors = fitter.model.free.map(({ form, link }, k) => ({
      prior: priors[k],
      form,
      link,
      scale: samplingLink(priors[k], link),
    }));
    this.size = fitter.model.size;
    this.direct = factors.filter(({ link, scale }) => link === scale);
    this.bounded = factors
      .filter(({ link, scale }) => link !== scale)
      .sort((a, b) => a.form.index.length - b.form.index.length);
    const own = this.bounded.length > 0;
    this.gradient = own ? new Float64Array(this.size) : fitter.likelihood.gradient;
    this.hessian = own ? new Float64Array(this.size ** 2) : fitter.likelihood.hessian;
    this.units = fitter.units.map((unit, i) => (this.bounded.some(({ form }) => form.index[0] === i) ? 1 : unit));
    this.newton = own ? new Newton(this.units) : fitter.newton;
  }

  private jetsOfX(y: Float64Array, order: Order): Jet[] {
    const jets = Array.from(y, (_, i) => formJet(coordinate(i), y, order));
    for (const {
      form: { index, weight },
      link,
      scale,
    } of this.bounded) {
      const at = y[index[0]];
      const u = link.forward(scale.inverse(at));
      const slope = scale.slope(at) / link.slope(u);
      const own = chain(jets[index[0]], u, slope, (scale.bend(at) - link.bend(u) * slope * slope) / link.slope(u));
      jets[index[0]] = scaleJet(
        index.slice(1).reduce((rest, i, k) => addJets(rest, jets[i], -weight[k + 1]), own),
        1 / weight[0],
      );
    }
    return jets;
  }

  toX(y: Float64Array): Float64Array {
    return this.bounded.length === 0 ? y : Float64Array.from(this.jetsOfX(y, 0), ({ value }) => value);
  }

  /** A value outside its prior is brought just inside. */
  private toY(x: Float64Array): Float64Array {
    const y = x.slice();
    for (const { form, link, scale } of this.bounded) {
      const value = link.inverse(formValue(form, x));
      y[form.index[0]] = value <= scale.lower ? -3 : value >= scale.upper ? 3 : scale.forward(value);
    }
    return y;
  }

  private inX(x: Float64Array, order: Order): number {
    const { likelihood } = this.fitter;
    const { gradient, hessian } = likelihood;
    const { term } = this;
    let value = likelihood.evaluate(x, order);
    for (const { prior, form, link } of this.direct) {
      logPrior(prior, link, formValue(form, x), term);
      value += term[0];
      for (let a = 0; a < form.index.length && order > 0; a++) {
        gradient[form.index[a]] += form.weight[a] * term[1];
        for (let b = 0; b < form.index.length && order > 1; b++) {
          hessian[form.index[a] * x.length + form.index[b]] += form.weight[a] * form.weight[b] * term[2];
        }
      }
    }
    return value;
  }

  evaluate(y: Float64Array, order: Order): number {
    if (this.bounded.length === 0) return this.inX(y, order);
    const jets = this.jetsOfX(y, order);
    const value = this.inX(
      Float64Array.from(jets, (jet) => jet.value),
      order,
    );
    const { gradient, hessian } = this.fitter.likelihood;
    const n = y.length;
    const jet = compose(
      [value, ...gradient, ...jets.flatMap((_, a) => (order > 1 ? [...hessian.subarray(a * n, a * n + a + 1)] : []))],
      jets,
    );
    this.gradient.set(jet.gradient);
    this.hessian.set(jet.hessian);
    for (const {
      prior,
      form: {
        index: [i],
      },
      scale,
    } of this.bounded) {
      logPrior(prior, scale, y[i], this.term);
      jet.value += this.term[0];
      this.gradient[i] += this.term[1];
      this.hessian[i * n + i] += this.term[2];
    }
    return jet.value;
  }

  /** The inverse curvature, with flat and upturned directions given a modest width. */
  private covarianceAt(y: Float64Array, isPeak: boolean): Float64Array {
    const n = this.size;
    const { units } = this;
    const vectors = new Float64Array(n * n);
    this.evaluate(y, 2);
    const values = this.hessian.map((value, k) => -value * units[k % n] * units[Math.floor(k / n)]);
    diagonalise(values, n, vectors);
    return values.map((_, k) => {
      const i = Math.floor(k / n);
      const j = k % n;
      let total = 0;
      for (let e = 0; e < n; e++) {
        total +=
          (vectors[i * n + e] * vectors[j * n + e]) / Math.max(Math.abs(values[e * n + e]), isPeak ? 1e-12 : 0.1);
      }
      return total * units[i] * units[j];
    });
  }

  /** The peaks that hold any real mass, highest first, climbed from the likelihood's and from the priors' centre. */
  modes(estimate: Estimate): Mode[] {
    const { model } = this.fitter;
    const found: Mode[] = [];
    const settled = estimate.status === "converged" ? estimate.x : this.fitter.centre();
    const centres = new Map(
      model.free.flatMap((parameter, k) => {
        const { kind, a, b } = this.priors[k];
        const centre =
          kind === "gamma" ? a / b : kind === "lognormal" ? Math.exp(a) : kind === "uniform" ? (a + b) / 2 : a;
        return centre > parameter.link.lower && centre < parameter.link.upper ? [[parameter, centre] as const] : [];
      }),
    );
    for (const x of [
      settled,
      ...estimate.rivals.filter(({ isPeak }) => isPeak).map((rival) => rival.x),
      ...(centres.size > 0 ? [model.pointWith(centres, settled)] : []),
    ]) {
      const y = this.toY(x);
      const ending = this.newton.climb(this, y, model.whole.coordinates, 100);
      const { value } = this.newton;
      if (ending !== "undefined" && !found.some((mode) => Math.abs(mode.value - value) < 1e-4)) {
        found.push({ y, value, covariance: this.covarianceAt(y, ending === "peak") });
      }
    }
    return found.sort((a, b) => b.value - a.value).filter(({ value }) => value > found[0].value - 5);
  }

  /**
   * The free parameters (by index) along which the posterior, followed outward at its best, never falls away. A vague gamma
   * prior does end somewhere, but at a place that nobody chose, so it counts as flat.
   */
  unheld(mode: Mode): number[] {
    return new Posterior(
      this.fitter,
      this.priors.map((prior) => (prior.kind === "gamma" && prior.a < VAGUE_SHAPE ? { ...prior, a: 0, b: 0 } : prior)),
    ).levelDirections(mode);
  }

  private levelDirections({ y: peak, covariance }: Mode): number[] {
    const { model } = this.fitter;
    const { newton } = this;
    const top = this.evaluate(peak, 0);
    const levelsOff = (i: number, side: number): boolean => {
      const y = peak.slice();
      const others = model.whole.coordinates.filter((c) => c !== i);
      const sd = Math.sqrt(covariance[i * this.size + i]);
      const real = model.free.find(({ form }) => form.index[0] === i)?.link.lower === -Infinity;
      const far = real ? Math.max(32 * this.units[i], 8 * sd) : 32;
      let halfway = top;
      let value = top;
      for (let distance = 0, step = Math.min(2 * sd, far / 32); distance < far; step = Math.min(2 * step, far / 8)) {
        if (distance <= far / 2) halfway = value;
        y[i] = peak[i] + side * (distance += step);
        // A spike of unbounded height is no more held than a plateau; a point with no value is a wall.
        if (newton.climb(this, y, others, 60) === "undefined") return value > top + 1;
        value = newton.value;
        if (value < top - HOLDING_DROP - 2) return false;
      }
      return value > top - HOLDING_DROP && halfway - value < 1;
    };
    return model.free.flatMap(
      (
        {
          form: {
            index: [i],
          },
        },
        k,
      ) => (this.priors[k].kind !== "uniform" && (levelsOff(i, -1) || levelsOff(i, 1)) ? [k] : []),
    );
  }

  /** Where an unheld direction has only improper priors, there is no posterior at all. */
  exists(unheld: readonly number[]): boolean {
    return unheld.length === 0 || unheld.some((k) => isProper(this.priors[k]));
  }
}
