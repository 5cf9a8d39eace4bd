// The verdict on a fit: when it warns, what it says, and what it offers.
import { expect, it } from "vitest";
import { warned } from "../../support/cautions";
import { drawn } from "../../support/figures";
import { loglogisticQuantile, quantilesOf, weibullQuantile } from "../../support/quantiles";
import { analysed, codes, expectNear, expectWithin, listed, run, table } from "../../support/study";

const FIT = "fit { intervals = wald }";
const inFile = (times: number[]) => ({ "lives.csv": `time\n${times.join("\n")}` });
const ofFile = (family: string) => `distribution { life ~ ${family} }\ndata { file = "lives.csv" }\n${FIT}`;
const LOGLOGISTIC = inFile(quantilesOf(loglogisticQuantile(100, 3), 8000));

it("rejects a misfit of large data with no simulation, and gives the gap", async () => {
  const { goodness, estimates } = await run(ofFile("weibull"), LOGLOGISTIC);
  const { age, data, fit } = goodness.gap;

  expect(goodness).toMatchObject({ replicates: 0, verdict: "poor" });
  expectWithin(data, 1 / (1 + (100 / age) ** 3), 1e-4);
  expectNear(fit, -Math.expm1(-((age / estimates.eta.mle) ** estimates.beta.mle)));
});

it("offers the family that the data came from, and the changed study passes", async () => {
  const text = ofFile("weibull(beta = 2)");
  const { problems } = await analysed(text, LOGLOGISTIC);
  const [{ span, text: family }] = problems.find(({ code }) => code === "poor-fit").fixes[0].edits;
  const changed = text.slice(0, span.start) + family + text.slice(span.end);

  expect(changed).toBe(ofFile("loglogistic"));
  expect((await run(changed, LOGLOGISTIC)).goodness.verdict).toBe("passed");
});

it("marks every estimate of a poor fit, and none once its fix is applied", async () => {
  const times = quantilesOf(loglogisticQuantile(100, 3), 200);
  const text = `distribution { life ~ exponential }\n${listed(times)}\nfit { goodness_replicates = 200 }`;
  const { touched, fixes } = await warned("poor-fit", text);
  const { estimates } = fixes.get("Change the family to loglogistic").outcome;

  expect(touched).toEqual(["lambda", "b10", "median_life", "mean_life"]);
  expect(estimates.b10.cautions).toBeUndefined();
});

it("offers no fix that would leave a parameter's name dangling", async () => {
  const { problems } = await analysed(`${ofFile("weibull")}\nreport { twice = 2 * eta }`, LOGLOGISTIC);
  const { message, fixes } = problems.find(({ code }) => code === "poor-fit");

  expect(message).toContain("loglogistic");
  expect(fixes).toEqual([]);
});

it("does not warn of a gap that only the number of units makes significant", async () => {
  const shares = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
  const ages = [0, ...shares.map(weibullQuantile(100, 1))];
  const rows = shares.map((_, k) => [ages[k], ages[k + 1], k % 2 ? 101_000 : 99_000]);
  const data = table(["after,time,count", ...rows, [ages[6], "", 400_000]]);
  const outcome = await run(`distribution { life ~ exponential }\n${data}\n${FIT}`);

  expect(outcome.goodness.p).toBeLessThan(1e-6);
  expect(outcome.goodness.verdict).toBe("slight");
  expect(codes(outcome)).not.toContain("poor-fit");
});

it("finds the one cause that misfits among many failures from another", async () => {
  const common = quantilesOf(weibullQuantile(100, 1), 6000).map((time) => `${time},a`);
  const rare = quantilesOf((share) => 50 + 20 * share, 60).map((time) => `${time},b`);
  const text = `distribution { a, b ~ exponential }\ndata { file = "lives.csv" }\n${FIT}`;
  const { goodness } = await run(text, { "lives.csv": ["time,cause", ...common, ...rare].join("\n") });

  expect(goodness.verdict).toBe("poor");
  expect(goodness.gap.cause).toBe("b");
});

it("tests nothing with goodness_replicates = 0", async () => {
  const text = ofFile("weibull").replace(FIT, "fit { intervals = wald; goodness_replicates = 0 }");

  expect((await run(text, LOGLOGISTIC)).goodness.verdict).toBe("untested");
});

it("says how large a gap five failures would have let pass", async () => {
  const { outcome, report } = await drawn(
    `distribution { life ~ exponential(lambda = 1) }\n${listed(quantilesOf(weibullQuantile(1, 1), 5))}
     fit { intervals = wald; goodness_replicates = 4000 }`,
  );
  const [words] = report.sections.find(({ id }) => id === "checks").paragraphs;

  // Kolmogorov's 1% point for n = 5 (Miller 1956).
  expectWithin(outcome.goodness.detectable_gap, 0.669, 0.025);
  expect(words).toMatch(/With 5 failures, .* about 6\d percentage points/);
});

it("gives masked causes no statistic and no p-value, and says why", async () => {
  const data = table(["time,cause", "1,a", "2,b", "3,unknown", "4,a", "6,b", "10,b"]);
  const outcome = await run(`distribution { a, b ~ exponential }\n${data}\nfit { goodness_replicates = 20 }`);

  expect(outcome.goodness.causes.a.ks).toEqual({ statistic: NaN, p_bootstrap: NaN, p_nominal: NaN });
  expect(outcome.diagnostics.find(({ code }) => code === "goodness").message).toContain("since some are masked");
});
