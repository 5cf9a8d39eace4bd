// Fits simulated samples of every family, and holds each fit against the truth and against a search that shares none of its starts.
import { FAMILY_SOURCES } from "../../server/src/families/builtin";
import { builtInFamily } from "../../server/src/language/check/family";
import { Rows } from "../../server/src/data/rows";
import { Random, subkey } from "../../server/src/math/random";
import { LifetimeModel } from "../../server/src/models/lifetime/model";
import { compacted } from "../../server/src/models/lifetime/compact";
import { traitsOf } from "../../server/src/models/lifetime/family-traits";
import { FailureSampler } from "../../server/src/models/lifetime/failure-sampler";
import { parameterQuantities } from "../../server/src/models/quantity";
import { defaultQuantities } from "../../server/src/models/lifetime/report-names";
import { lifetimeFitter } from "../../server/src/analyses/lifetime-fitter";
import { estimateOf } from "../../server/src/fitting/intervals";

export const FAMILIES = [...FAMILY_SOURCES.keys()];
const span = { start: 0, end: 0 };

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
  model.families.forEach((family, j) => {
    family.parameters.forEach((_, k) => (x[model.inputs[j][k].knob[0]] = -1.2 + 2.8 * random.uniform()));
    family.parameters.forEach((_, k) => {
      const power =
        family.name === "inverse_weibull" && k === 0
          ? Math.exp(x[model.inputs[j][1].knob[0]])
          : traitsOf(family).powers[k];
      x[model.inputs[j][k].knob[0]] += power * logUnit;
    });
  });
  return x;
}

function sample(model, truth, n, censoring, random) {
  const population = new FailureSampler(model, truth, 0);
  const rows = new Rows();
  const failures = Math.max(1, Math.round(n * (1 - censoring)));
  population.begin(n, random);
  for (let i = 0; i < failures; i++) rows.add(population.next(n - i, random), 1 << population.cause, 1, 0);
  if (failures < n) rows.add(rows.time[failures - 1] * (1 + 0.05 * random.uniform()), 0, n - failures, 0);
  return compacted(rows);
}

export function sweepOnce(family, n, censoring, index, { causes = 1, starts = 40 } = {}) {
  const model = modelOf(new Array(causes).fill(family));
  const random = new Random(subkey(1, `${family} ${n} ${censoring} ${causes}`), index);
  const truth = randomTruth(model, random);
  const fitter = lifetimeFitter(model, sample(model, truth, n, censoring, random));
  const estimate = fitter.fit();
  let best = -Infinity;
  let bestPeak = -Infinity;
  for (let start = 0; start < starts; start++) {
    const x = truth.map((value) => value + (1 + (start % 4)) * random.normal());
    const ending = fitter.newton.climb(fitter.likelihood, x, model.whole.coordinates, 150);
    if (ending !== "undefined") best = Math.max(best, fitter.newton.value);
    if (ending === "peak") bestPeak = Math.max(bestPeak, fitter.newton.value);
  }
  const converged = estimate.status === "converged";
  const confidence = { level: 0.95, bounds: "two_sided" };
  const results = converged
    ? [...parameterQuantities(model), ...defaultQuantities(model).filter(({ name }) => name !== "median_life")]
        .map((quantity) => estimateOf(quantity, fitter, estimate, ["log_wald", "profile"], confidence))
        .filter(({ mle }) => mle !== Infinity)
    : [];
  // A supremum that is only crept up on is known to two decimals; a peak, exactly.
  const slack = converged ? 1e-4 : 0.02;
  const found = estimate.logLikelihood;
  return {
    status: estimate.status,
    found,
    best,
    faults: Object.entries({
      failed: estimate.status === "failed",
      nan:
        Number.isNaN(found) ||
        results.some(({ mle, se, intervals }) => [mle, se, ...intervals.log_wald].some(Number.isNaN)),
      belowTruth: found < fitter.likelihood.evaluate(truth, 0) - 1e-6,
      belowSearch: found < best - slack || found < bestPeak - 1e-4,
      profileLost: results.some(({ intervals }) => intervals.profile.some(Number.isNaN)),
    })
      .filter(([, happened]) => happened)
      .map(([name]) => name),
  };
}
