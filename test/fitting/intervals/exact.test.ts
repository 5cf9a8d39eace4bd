// The exact interval, against χ² quantiles from SciPy.
import { expect, test } from "vitest";
import { chiSquareAbove } from "../../../server/src/math/incomplete-gamma";
import { codes, expectNear, expectWithin, run, table } from "../../support/study";

/** By degrees of freedom, the 2.5% and 97.5% points. */
const CHI_SQUARE = {
  2: [0.05063561596857975, 7.377758908227871],
  4: [0.4844185570879299, 11.143286781877796],
  6: [1.2373442457912027, 14.44937533544792],
  8: [2.1797307472526497, 17.534546139484647],
};
const EXPONENTIAL = "distribution { life ~ exponential }";
const THREE_FAILURES = "data { failures = 10, 30, 60 }";

function expectRate({ intervals, recommended }, exposure: number, lowerDegrees: number, upperDegrees: number): void {
  expect(recommended).toBe("exact");
  expectNear(intervals.exact[0], CHI_SQUARE[lowerDegrees][0] / (2 * exposure));
  expectNear(intervals.exact[1], CHI_SQUARE[upperDegrees][1] / (2 * exposure));
}

test("χ² quantiles hold for few and for very many degrees of freedom", () => {
  expectNear(chiSquareAbove(0.975, 2), CHI_SQUARE[2][0], 1e-10);
  expectNear(chiSquareAbove(0.025, 2e6), 2003921.8219309007, 1e-9);
});

test("a test stopped at a failure has 2r degrees of freedom at both ends", async () => {
  const { estimates } = await run(`${EXPONENTIAL}\nscheme type_2 { n = 10; m = 3 }\n${THREE_FAILURES}`);

  expectRate(estimates.lambda, 100 + 7 * 60, 6, 6);
  expect(estimates.lambda.exact).toEqual({ failures: 3, stopped_at_failure: true });
});

test.each([100, 60])("a test stopped at the time %d has 2r + 2, even if a failure falls on it", async (T) => {
  const { estimates } = await run(`${EXPONENTIAL}\nscheme type_1 { n = 10; T = ${T} }\n${THREE_FAILURES}`);

  expectRate(estimates.lambda, 100 + 7 * T, 6, 8);
});

test("units count from their entry, and a survivor who left between failures means no stop at a failure", async () => {
  const rows = ["time,cause,entry", "10,life,0", "25,censored,5", "30,life,20", "60,life,0"];
  const { estimates } = await run(`${EXPONENTIAL}\n${table(rows)}`);

  expectRate(estimates.lambda, 10 + 20 + 10 + 60, 6, 8);
});

test("each cause has its own count, and a name that rests on both has no exact interval", async () => {
  const { estimates } = await run(`distribution { a, b ~ exponential }
    scheme type_2 { n = 10; m = 3 }
    data { failures = (10, a), (30, b), (60, b) }`);

  expectRate(estimates["lambda[a]"], 520, 2, 4);
  expectRate(estimates["lambda[b]"], 520, 4, 4);
  expect(estimates.b10.intervals.exact).toBeUndefined();
});

test("a known Weibull shape gives the interval to every name that moves one way, and to no other", async () => {
  const { estimates } = await run(`distribution { life ~ weibull(beta = 2) }
    scheme type_1 { n = 10; T = 100 }
    ${THREE_FAILURES}
    report { r = reliability(50); bowl = (eta - 170)^2 }`);
  const exposure = 10 ** 2 + 30 ** 2 + 60 ** 2 + 7 * 100 ** 2;

  expectNear(estimates.eta.intervals.exact[0], Math.sqrt((2 * exposure) / CHI_SQUARE[8][1]));
  expectNear(estimates.r.intervals.exact[1], Math.exp((-(50 ** 2) * CHI_SQUARE[6][0]) / (2 * exposure)));
  expect(estimates.bowl.intervals.exact).toBeUndefined();
});

test("a known activation energy turns hours at two temperatures into hours in use", async () => {
  const rows = ["time,cause,count,celsius", "500,life,1,125", "1000,censored,50,125", "1000,censored,80,100"];
  const { estimates } = await run(`${EXPONENTIAL}\n${table(rows)}
    stress { terms = arrhenius(celsius); activation_energy = 0.7; use[celsius] = 55 }
    report { rate = hazard(1) }`);
  const factor = (celsius: number): number => Math.exp((0.7 / 8.617333262e-5) * (1 / 328.15 - 1 / (celsius + 273.15)));

  expectRate(estimates.rate, 50_500 * factor(125) + 80_000 * factor(100), 2, 4);
});

test.each([
  ["a free shape", `distribution { life ~ weibull }\n${THREE_FAILURES}`],
  ["a parameter that does not multiply the hazard", `distribution { life ~ lognormal(sigma = 1) }\n${THREE_FAILURES}`],
  ["inspections", `${EXPONENTIAL}\n${table(["after,time,cause", "5,10,life", "20,30,life", "60,60,life"])}`],
])("there is none with %s, and asking for it says why", async (_, study) => {
  const outcome = await run(`${study}\nfit { intervals = exact, profile; goodness_replicates = 0 }`);

  expect(outcome.estimates.b10.recommended).toBe("profile");
  expect(codes(outcome)).toContain("no-exact-interval");
});

test("in a simulation it covers 95% with two failures, where the Wald interval does not", async () => {
  const { simulation } = await run(`distribution { life ~ weibull(beta = 2) }
    scheme type_2 { n = 10; m = 2 }
    fit { intervals = exact, wald }
    simulate { eta = 100; replicates = 10000 }`);
  const { exact, wald } = simulation[0].estimates.eta.intervals;

  expectWithin(exact.coverage, 0.95, 0.007);
  expect(wald.coverage).toBeLessThan(0.9);
});
