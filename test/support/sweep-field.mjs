// The sweep of the families with thresholds, ceilings and parts, and of the built-in ones after the first sixteen.
import { lifetimeFitter } from "../../server/src/analyses/lifetime-fitter";
import { Rows } from "../../server/src/data/rows";
import { estimateOf } from "../../server/src/fitting/intervals";
import { Random, subkey } from "../../server/src/math/random";
import { compacted } from "../../server/src/models/lifetime/compact";
import { FailureSampler } from "../../server/src/models/lifetime/failure-sampler";
import { pointOf } from "../../server/src/models/lifetime/given-values";
import { defaultQuantities } from "../../server/src/models/lifetime/life-quantities";
import { LifetimeModel } from "../../server/src/models/lifetime/model";
import { parameterQuantities } from "../../server/src/models/lifetime/parameter-terms";
import { checkText } from "../../server/src/run/check";

const CONFIDENCE = { level: 0.95, bounds: "two_sided" };
const MOST_STEPS = 150;
/** How well a log-likelihood is known: at a peak, and at a supremum that is only crept up on. */
const PEAK_ERROR = 1e-4;
const SUPREMUM_ERROR = 0.02;

/** True values, from a time unit and a function that draws evenly on the log scale between two ends. */
const TRUTHS = {
  normal: (unit, within) => ({ mu: unit, sigma: unit * within(1e-4, 0.2) }),
  logistic: (unit, within) => ({ mu: unit, sigma: unit * within(1e-4, 0.07) }),
  smallest_extreme_value: (unit, within) => ({ mu: unit, sigma: unit * within(1e-4, 0.07) }),
  largest_extreme_value: (unit, within) => ({ mu: unit, sigma: unit * within(1e-4, 0.3) }),
  generalized_gamma: (unit, within) => ({ mu: Math.log(unit), sigma: within(0.2, 2), q: Math.log(within(0.2, 8)) }),
  defective_gompertz: (unit, within) => ({ lambda: 1 / unit, gamma: Math.log(within(0.1, 5)) / unit }),
  "shifted(weibull)": (unit, within) => ({ eta: unit, beta: within(0.7, 5), threshold: unit * within(0.05, 100) }),
  "shifted(lognormal)": (unit, within) => ({
    mu: Math.log(unit),
    sigma: within(0.3, 1.5),
    threshold: unit * within(0.05, 100),
  }),
  "shifted(gamma)": (unit, within) => ({ k: within(0.7, 6), theta: unit, threshold: unit * within(0.05, 100) }),
  "shifted(exponential)": (unit, within) => ({ lambda: 1 / unit, threshold: unit * within(0.05, 100) }),
  "limited(weibull)": (unit, within) => ({ eta: unit, beta: within(0.4, 5), fraction: within(0.1, 0.9) }),
  "limited(lognormal)": (unit, within) => ({ mu: Math.log(unit), sigma: within(0.3, 2), fraction: within(0.1, 0.9) }),
  "dead_on_arrival(weibull)": (unit, within) => ({ eta: unit, beta: within(0.4, 5), dead: within(0.02, 0.3) }),
  "limited(shifted(weibull))": (unit, within) => ({
    eta: unit,
    beta: within(1, 5),
    threshold: unit * within(0.1, 10),
    fraction: within(0.2, 0.9),
  }),
  "mixture(exponential, exponential)": (unit, within) => ({
    lambda_1: 1 / unit,
    lambda_2: 1 / (unit * within(2, 50)),
    share_1: within(0.15, 0.8),
  }),
  "mixture(weibull, weibull)": (unit, within) => ({
    eta_1: unit,
    beta_1: within(0.7, 4),
    eta_2: unit * within(2, 30),
    beta_2: within(1.5, 6),
    share_1: within(0.15, 0.8),
  }),
  "mixture(weibull, lognormal)": (unit, within) => ({
    eta_1: unit,
    beta_1: within(0.7, 4),
    mu_2: Math.log(unit * within(2, 30)),
    sigma_2: within(0.2, 0.8),
    share_1: within(0.15, 0.8),
  }),
};

export const FIELD_FAMILIES = Object.keys(TRUTHS);

function modelOf(family) {
  const { distribution } = checkText(`distribution { life ~ ${family} }`, () => ({ refusal: "" })).study;
  return new LifetimeModel({ distribution, levels: [{ label: "", values: [] }] });
}

/** A test of n units that stops a little after enough of those that can fail have failed. */
function sample(model, truth, n, censoring, random) {
  const sampler = new FailureSampler(model, truth, 0);
  const lives = Array.from({ length: n }, () => sampler.unit(0, Infinity, random)).sort((a, b) => a - b);
  const dead = lives.filter((life) => life === 0);
  const mortal = lives.filter((life) => life > 0 && life < Infinity);
  const failures = mortal.slice(0, Math.ceil(mortal.length * (1 - censoring)));

  const rows = new Rows();
  for (const time of [...dead, ...failures]) rows.add(time, 1, 1, 0);
  const last = failures.at(-1) ?? 1;
  const end = last + 0.05 * random.uniform() * (last - (failures.length > 1 ? failures[0] : 0));
  if (rows.length < n) rows.add(end, 0, n - rows.length, 0);
  return compacted(rows);
}

/** The highest value, and the highest peak, that climbs from random points around the truth reach, but for spikes. */
function searchAtRandom({ newton, likelihood, problem, surface, units }, truth, starts, random) {
  let best = -Infinity;
  let bestPeak = -Infinity;
  for (let start = 0; start < starts; start++) {
    const scatter = [0, 0.3, 1, 2][Math.min(start, 1 + (start % 3))];
    const x = truth.map((value, i) => value + scatter * units[i] * random.normal());
    const ending = newton.climb(likelihood, x, problem.whole.coordinates, MOST_STEPS);
    const { value } = newton;
    if (ending === "undefined" || surface.isSpike(x, problem.whole)) continue;

    best = Math.max(best, value);
    if (ending === "peak") bestPeak = Math.max(bestPeak, value);
  }
  return { best, bestPeak };
}

/** Judged from the estimates alone: a density without bound at the first failure, or a part as thin as a needle. */
function looksLikeSpike(results, rows) {
  const { threshold, beta, k, beta_1, beta_2, sigma_2 } = Object.fromEntries(
    results.map(({ name, mle }) => [name, mle]),
  );
  const meetsFailure = threshold > rows.time[0] * (1 - 1e-9) && (beta ?? k) < 1;
  return meetsFailure || beta_1 > 500 || beta_2 > 500 || sigma_2 < 2e-3;
}

function estimatesOf(model, fitter, estimate) {
  const lifeFigures = defaultQuantities(model).filter(({ name }) => name !== "median_life");
  return [...parameterQuantities(model), ...lifeFigures].map((quantity) => ({
    name: quantity.name,
    ...estimateOf(quantity, fitter, estimate, ["profile"], CONFIDENCE),
  }));
}

const lacksNumber = ({ mle, se, at_limit }) => Number.isNaN(mle) || (Number.isNaN(se) && !at_limit && mle < Infinity);
const losesEnd = ({ mle, intervals }) => mle < Infinity && intervals.profile.some(Number.isNaN);
const excludesEstimate = ({ mle, intervals: { profile } }) =>
  profile[0] > mle + 1e-9 * Math.abs(mle) || profile[1] < mle - 1e-9 * Math.abs(mle);

export function sweepFieldOnce(family, n, censoring, index, { starts = 40 } = {}) {
  const model = modelOf(family);
  const random = new Random(subkey(1, `${family} ${n} ${censoring}`), index);
  const within = (least, most) => least * (most / least) ** random.uniform();
  const truth = pointOf(model, new Map(Object.entries(TRUTHS[family](within(1e-9, 1e12), within))));
  const rows = sample(model, truth, n, censoring, random);
  const fitter = lifetimeFitter(model, rows);

  const estimate = fitter.fit();
  const { status, logLikelihood: found } = estimate;
  const { best, bestPeak } = searchAtRandom(fitter, truth, starts, random);
  const results = status === "converged" ? estimatesOf(model, fitter, estimate) : [];
  const slack = status === "converged" ? PEAK_ERROR : SUPREMUM_ERROR;

  const happened = {
    failed: status === "failed",
    nan: Number.isNaN(found) || results.some(lacksNumber) || results.some(excludesEstimate),
    spike: looksLikeSpike(results, rows),
    // A fit that finds only a spike must not have missed a peak.
    belowSearch: found < best - slack || (found === Infinity ? bestPeak > -Infinity : found < bestPeak - PEAK_ERROR),
    profileLost: results.some(losesEnd),
  };
  return { status, found, best, results, faults: Object.keys(happened).filter((fault) => happened[fault]) };
}
