// `bounds = conservative`, and the remark on a bound that is on the optimistic side.
import { expect, test } from "vitest";
import { EXPONENTIAL } from "../../support/exponential-sample";
import { checkedStudy, codes, expectNear, expectWithin, run, table } from "../../support/study";
import { analyse } from "../../../server/src/run/analyse";

const FAILURES = "data { failures = 12, 19, 23, 31, 38, 44, 57, 70 }";
const QUICK = "fit { intervals = profile; goodness_replicates = 0 }";

async function sidesIn(study: string): Promise<Record<string, string>> {
  const { estimates } = await run(`bounds = conservative\n${study}\n${QUICK}`);
  return Object.fromEntries(Object.entries(estimates).map(([name, { bounds }]) => [name, bounds]));
}

test.each([
  ["weibull", { eta: "lower", beta: "two_sided" }],
  ["lognormal", { mu: "lower", sigma: "two_sided" }],
  ["exponential", { lambda: "upper" }],
  ["inverse_weibull", { lambda: "lower", beta: "two_sided" }],
  ["weibull(eta = 40)", { beta: "two_sided", b10: "lower" }],
])("the parameters of %s take their sides from the time unit", async (family, sides) => {
  expect(await sidesIn(`distribution { life ~ ${family} }\n${FAILURES}`)).toMatchObject(sides);
});

test("a formula takes its side from how it moves, whatever it is called", async () => {
  const sides = await sidesIn(`distribution { life ~ weibull }\n${FAILURES}
    report {
      b10 = 100 * unreliability(20)
      r = reliability(30) / reliability(20)
      h = hazard(20)
      loss = -mean_life()
      ratio = quantile(0.9) / quantile(0.1)
      at_scale = reliability(eta / 2)
    }`);

  expect(sides).toMatchObject({ b10: "upper", r: "lower", h: "upper", loss: "upper" });
  expect(sides).toMatchObject({ ratio: "two_sided", at_scale: "two_sided" });
});

test("under stress, an intercept has a side, and a slope and an acceleration factor have none", async () => {
  const rows = ["time,volts", "90,2", "140,2", "200,2", "20,4", "35,4", "60,4"];
  const { estimates, stress } = await run(`bounds = conservative
    distribution { life ~ weibull }\n${table(rows)}
    stress { terms = log(volts); use[volts] = 1 }\n${QUICK}`);

  expect([estimates.intercept.bounds, estimates.slope.bounds]).toEqual(["lower", "two_sided"]);
  expect(stress.acceleration["4"]).toMatchObject({ bounds: "two_sided", recommended: "profile" });
});

test("the fit, the bootstrap and Bayes all bound a rate from above and a life from below", async () => {
  const { estimates, bootstrap, bayes } = await run(`bounds = conservative\nlevel = 0.975\n${EXPONENTIAL}
    report { life = mean_life() }
    bootstrap { replicates = 200 }
    bayes { lambda ~ gamma(1, 1) }`);

  // The 97.5% point of χ² with 16 degrees of freedom, over twice the time on test.
  expectNear(estimates.lambda.intervals.exact[1], 28.8454 / 40, 1e-5);
  for (const { lambda, life } of [estimates, bootstrap.estimates, bayes.default.estimates]) {
    for (const [lower, upper] of Object.values(lambda.intervals)) expect([lower, upper < 2]).toEqual([0, true]);
    for (const [lower, upper] of Object.values(life.intervals)) expect([lower > 0, upper]).toEqual([true, Infinity]);
  }
});

test("a simulation measures the one-sided coverage", async () => {
  const { simulation } = await run(`bounds = conservative\nlevel = 0.9
    distribution { life ~ exponential }
    scheme type_2 { n = 10; m = 3 }
    report { life = 1 / lambda }
    fit { intervals = exact }
    simulate { lambda = 1; replicates = 4000 }`);
  const { exact } = simulation[0].estimates.life.intervals;

  expectWithin(exact.coverage, 0.9, 0.015);
  expect(exact.length).toBe(Infinity);
});

test("a lower bound on a share failed is called optimistic, and the fix makes it an upper one", async () => {
  const text = `bounds = lower\n${EXPONENTIAL}\nreport { returns = unreliability(1); b10 = quantile(0.1) }\n${QUICK}`;
  const { problems } = await analyse(checkedStudy(text), { file: "study.crisk" });
  const remark = problems.find(({ code }) => code === "optimistic-bound");
  const [{ span, text: replacement }] = remark.fixes[0].edits;
  const mended = await run(text.slice(0, span.start) + replacement + text.slice(span.end));

  expect(remark.message).toContain("The lower bound on returns is");
  expect(codes(mended)).not.toContain("optimistic-bound");
  expect(mended.estimates.returns.bounds).toBe("upper");
});
