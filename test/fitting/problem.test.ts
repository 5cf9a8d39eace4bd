// The search, the profile and the bootstrap, on a model that has no lifetimes in it.
import { expect, test } from "vitest";
import { jackknifeAccelerations } from "../../server/src/analyses/bootstrap/jackknife";
import { Fitter } from "../../server/src/fitting/fitter";
import { estimateOf } from "../../server/src/fitting/intervals";
import { Profile } from "../../server/src/fitting/profile";
import { Refitter } from "../../server/src/fitting/refitter";
import { subkey } from "../../server/src/math/random";
import { valueOf } from "../../server/src/models/quantity";
import { fitNormal, momentsOf, normalProblem, SLEEP } from "../support/normal-problem";
import { expectNear } from "../support/study";

const Z = 1.959963984540054;
const CONFIDENCE = { level: 0.95, bounds: "two_sided" };
const n = SLEEP.length;
const { mean, sd } = momentsOf(SLEEP);

test("a normal sample's fit is its mean and standard deviation, with their standard errors", () => {
  const { fitter, estimate, mu, sigma } = fitNormal(SLEEP);
  const location = estimateOf(mu, fitter, estimate, [], CONFIDENCE);
  const scale = estimateOf(sigma, fitter, estimate, [], CONFIDENCE);

  expect(estimate.status).toBe("converged");
  expectNear(location.mle, mean);
  expectNear(scale.mle, sd);
  expectNear(location.se, sd / Math.sqrt(n), 1e-4);
  expectNear(scale.se, sd / Math.sqrt(2 * n), 1e-4);
});

test("the profile interval of a normal mean is where n·log(1 + distance²/variance) reaches z²", () => {
  const { fitter, estimate, mu } = fitNormal(SLEEP);
  const [lower, upper] = estimateOf(mu, fitter, estimate, ["profile"], CONFIDENCE).intervals.profile;

  const halfWidth = sd * Math.sqrt(Math.expm1(Z ** 2 / n));
  expectNear(lower, mean - halfWidth, 1e-5);
  expectNear(upper, mean + halfWidth, 1e-5);
});

test.each([-3, 1, 2.3, 2.4, 9])("with the mean held at %d, the best variance is the mean square about it", (held) => {
  const { fitter, estimate, mu, sigma } = fitNormal(SLEEP);
  const { x, root } = new Profile(fitter, estimate, mu, sd / Math.sqrt(n)).heldAt(held);

  expectNear(valueOf(mu, x), held);
  expectNear(valueOf(sigma, x), Math.hypot(sd, held - mean));
  expectNear(root, Math.sqrt(n * Math.log1p(((held - mean) / sd) ** 2)), 1e-4);
});

test("a sample of equal values has no maximum: the standard deviation heads for zero", () => {
  const { estimate } = fitNormal([0, 0, 0]);

  expect(estimate.status).toBe("boundary");
  expect(estimate.logLikelihood).toBe(Infinity);
  expect(estimate.drift[1]).toBeLessThan(0);
});

test("a refit is the fit of the sample that was drawn, whichever replicates came before it", () => {
  const x = Float64Array.of(5, 0);
  const refitter = new Refitter(new Fitter(normalProblem), normalProblem.sampler({ x, n: 20 }), x, subkey(1, "test"));

  const first = refitter.refit(7, "warm").x.slice();
  const drawn = momentsOf(refitter.data.values);
  expectNear(first[0], drawn.mean);
  expectNear(Math.exp(first[1]), drawn.sd);

  expect(refitter.refit(8, "warm").x).not.toEqual(first);
  expect(refitter.refit(7, "warm").x).toEqual(first);
});

test("the jackknife's acceleration of a mean is its skewness over 6√n, and the sample is left whole", () => {
  const { data, fitter, estimate, mu } = fitNormal(SLEEP);
  const [acceleration] = jackknifeAccelerations(fitter, data, estimate.x, [mu], subkey(1, "test"));

  const skewness = SLEEP.reduce((sum, value) => sum + ((value - mean) / sd) ** 3, 0) / n;
  expectNear(acceleration, skewness / (6 * Math.sqrt(n)), 1e-4);
  expect([...data.counts]).toEqual(SLEEP.map(() => 1));
});
