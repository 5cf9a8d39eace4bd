// A normal sample as a problem to fit: a model with no lifetimes in it, and with closed forms for everything.
// x is the mean and the log of the standard deviation. A sample is { values, counts }.
import { Fitter } from "../../server/src/fitting/fitter";
import { coordinate } from "../../server/src/math/linear-form";
import { LOG, PLAIN } from "../../server/src/math/link";
import { formTerm } from "../../server/src/models/quantity";

const span = { start: 0, end: 0 };
const whole = { coordinates: [0, 1] };
const parameters = [
  { name: "mu", base: "mu", causes: [], form: coordinate(0), link: PLAIN, free: true, span },
  { name: "sigma", base: "sigma", causes: [], form: coordinate(1), link: LOG, free: true, span },
];

/** Without its constant. */
class NormalLikelihood {
  gradient = new Float64Array(2);
  hessian = new Float64Array(4);
  components = [whole];
  part = whole;
  sample = { values: [], counts: new Float64Array(0) };

  evaluate([mu, logSigma]) {
    const { values, counts } = this.sample;
    const sigma = Math.exp(logSigma);
    const moment = (power) => values.reduce((sum, value, i) => sum + counts[i] * ((value - mu) / sigma) ** power, 0);
    const [n, sum, squares] = [0, 1, 2].map(moment);

    this.gradient.set([sum / sigma, squares - n]);
    this.hessian.set([-n / sigma ** 2, (-2 * sum) / sigma, (-2 * sum) / sigma, -2 * squares]);
    return -n * logSigma - squares / 2;
  }
}

const starts = {
  isCoupled: false,
  centre: () => new Float64Array(2),
  grids: () => [],
  variations: () => [],
  beyond: () => [],
  approachNoEvents: () => undefined,
};

export const normalProblem = {
  size: 2,
  parameters,
  free: parameters,
  whole,
  pointWith: (values, base) =>
    base.map((old, i) => (values.has(parameters[i]) ? parameters[i].link.forward(values.get(parameters[i])) : old)),
  quantities: () =>
    parameters.map(({ name, form, link }) => ({ ...formTerm(form, link), name, span, isParameter: true })),
  joined: () => whole,
  emptyData: () => sampleOf([]),
  revive: (sent) => sent,
  countedRows: ({ values, counts }) => ({ counts, strata: [values.map((_, i) => i)] }),

  surface() {
    const likelihood = new NormalLikelihood();
    return {
      likelihood,
      units: Float64Array.of(1, 1),
      load: (sample) => (likelihood.sample = sample),
      hasEvents: () => true,
      hasEveryEvent: () => true,
      starts: () => starts,
    };
  },

  sampler: ({ x: [mu, logSigma], n }) => ({
    draw(random, into) {
      into.values = Array.from({ length: n }, () => mu + Math.exp(logSigma) * random.normal());
      into.counts = new Float64Array(n).fill(1);
      return true;
    },
  }),
};

export function sampleOf(values) {
  return { values, counts: new Float64Array(values.length).fill(1) };
}

/** The maximum-likelihood estimates, in closed form. */
export function momentsOf(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
  return { mean, sd: Math.sqrt(variance) };
}

/** Student's (1908) extra hours of sleep under the second drug. */
export const SLEEP = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

export function fitNormal(values) {
  const data = sampleOf(values);
  const fitter = new Fitter(normalProblem).load(data);
  const [mu, sigma] = normalProblem.quantities();
  return { data, fitter, estimate: fitter.fit(), mu, sigma };
}
