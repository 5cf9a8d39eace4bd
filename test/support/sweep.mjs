// Fits simulated samples of every family, and holds each fit against the truth and against a search that shares none
// of its starts.
import { lifetimeFitter } from "../../server/src/analyses/lifetime-fitter";
import { Rows } from "../../server/src/data/rows";
import { COMPARED_BY_ALL } from "../../server/src/families/builtin";
import { estimateOf } from "../../server/src/fitting/intervals";
import { builtInFamily } from "../../server/src/language/check/family";
import { Random, subkey } from "../../server/src/math/random";
import { compacted } from "../../server/src/models/lifetime/compact";
import { FailureSampler } from "../../server/src/models/lifetime/failure-sampler";
import { traitsOf } from "../../server/src/models/lifetime/family-traits";
import { defaultQuantities } from "../../server/src/models/lifetime/life-quantities";
import { LifetimeModel } from "../../server/src/models/lifetime/model";
import { parameterQuantities } from "../../server/src/models/lifetime/parameter-terms";

export const FAMILIES = [...COMPARED_BY_ALL.keys()];

const span = { start: 0, end: 0 };
const CONFIDENCE = { level: 0.95, bounds: "two_sided" };
const MOST_STEPS = 150;
/** How well a log-likelihood is known: at a peak, and at a supremum that is only crept up on. */
const PEAK_ERROR = 1e-4;
const SUPREMUM_ERROR = 0.02;

export function modelOf(families, more = {}) {
  const causes = families.map((name, j) => ({
    name: String(j + 1),
    span,
    family: builtInFamily(name),
    fixed: new Map(),
  }));
  return new LifetimeModel({
    distribution: { causes, shared: [], span, open: 0, ...more },
    levels: [{ label: "", values: [] }],
  });
}

/** Shapes from 0.3 to 5, and a time unit from 1e-9 to 1e12. */
function randomTruth(model, random) {
  const logUnit = Math.log(1e-9) + Math.log(1e21) * random.uniform();
  const x = new Float64Array(model.size);

  for (const [cause, family] of model.families.entries()) {
    const coordinates = model.inputs[cause].map(({ knob }) => knob[0]);
    for (const i of coordinates) x[i] = -1.2 + 2.8 * random.uniform();

    const powers = [...traitsOf(family).powers];
    // Its first parameter's unit is time to the power of its second.
    if (family.name === "inverse_weibull") powers[0] = Math.exp(x[coordinates[1]]);
    for (const [k, i] of coordinates.entries()) x[i] += powers[k] * logUnit;
  }
  return x;
}

/** A test of n units that stops a little after enough have failed. */
function sample(model, truth, n, censoring, random) {
  const sampler = new FailureSampler(model, truth, 0);
  const failures = Math.max(1, Math.round(n * (1 - censoring)));
  const rows = new Rows();

  sampler.begin(n, random);
  for (let i = 0; i < failures; i++) {
    const time = sampler.next(n - i, random);
    rows.add(time, 1 << sampler.cause, 1, 0);
  }
  if (failures < n) {
    const end = rows.time[failures - 1] * (1 + 0.05 * random.uniform());
    rows.add(end, 0, n - failures, 0);
  }
  return compacted(rows);
}

/** The highest value, and the highest peak, that climbs from random points around the truth reach. */
function searchAtRandom({ newton, likelihood, problem }, truth, starts, random) {
  let best = -Infinity;
  let bestPeak = -Infinity;
  for (let start = 0; start < starts; start++) {
    const scatter = 1 + (start % 4);
    const x = truth.map((value) => value + scatter * random.normal());
    const ending = newton.climb(likelihood, x, problem.whole.coordinates, MOST_STEPS);
    if (ending !== "undefined") best = Math.max(best, newton.value);
    if (ending === "peak") bestPeak = Math.max(bestPeak, newton.value);
  }
  return { best, bestPeak };
}

function finiteEstimates(model, fitter, estimate) {
  const lifeFigures = defaultQuantities(model).filter(({ name }) => name !== "median_life");
  return [...parameterQuantities(model), ...lifeFigures]
    .map((quantity) => estimateOf(quantity, fitter, estimate, ["log_wald", "profile"], CONFIDENCE))
    .filter(({ mle }) => mle !== Infinity);
}

const lacksNumber = ({ mle, se, intervals }) => [mle, se, ...intervals.log_wald].some(Number.isNaN);

export function sweepOnce(family, n, censoring, index, { causes = 1, starts = 40 } = {}) {
  const model = modelOf(new Array(causes).fill(family));
  const random = new Random(subkey(1, `${family} ${n} ${censoring} ${causes}`), index);
  const truth = randomTruth(model, random);
  const fitter = lifetimeFitter(model, sample(model, truth, n, censoring, random));

  const estimate = fitter.fit();
  const { status, logLikelihood: found } = estimate;
  const { best, bestPeak } = searchAtRandom(fitter, truth, starts, random);
  const results = status === "converged" ? finiteEstimates(model, fitter, estimate) : [];
  const slack = status === "converged" ? PEAK_ERROR : SUPREMUM_ERROR;

  const happened = {
    failed: status === "failed",
    nan: Number.isNaN(found) || results.some(lacksNumber),
    belowTruth: found < fitter.likelihood.evaluate(truth, 0) - 1e-6,
    belowSearch: found < best - slack || found < bestPeak - PEAK_ERROR,
    profileLost: results.some(({ intervals }) => intervals.profile.some(Number.isNaN)),
  };
  return { status, found, best, faults: Object.keys(happened).filter((fault) => happened[fault]) };
}
