import { describe, expect, it } from "vitest";
import { editsOf } from "../../server/src/editor/quick-fixes";
import { editing } from "../support/editor";
import { AFTER_A_THRESHOLD, studyOf } from "../support/field-data";
import { errors, expectNear, listed, run, table } from "../support/study";

const TIMES = [0, 0, 1, 2, 3, 4, 10, 20];

describe("units that are dead on arrival", () => {
  it("are a binomial share, and leave the others' life as it is", async () => {
    const { estimates, fit } = await run(studyOf("dead_on_arrival(exponential)", TIMES));

    expectNear(estimates.dead.mle, 2 / 8);
    expectNear(estimates.lambda.mle, 6 / 40);
    expectNear(fit.log_likelihood, 2 * Math.log(0.25) + 6 * Math.log(0.75 * 0.15) - 6);
  });

  it("are left out by given = 0", async () => {
    const report = "report { on = reliability(3, given = 0); mean = mean_life(given = 0) }";
    const { estimates } = await run(studyOf("dead_on_arrival(exponential)", TIMES, report));

    expectNear(estimates.on.mle, Math.exp(-0.15 * 3));
    expectNear(estimates.mean.mle, 40 / 6);
  });

  it("make B10 zero when they are just a tenth, though a threshold follows", async () => {
    const times = [0, 0, ...AFTER_A_THRESHOLD.slice(0, 18)];
    const { estimates } = await run(studyOf("dead_on_arrival(shifted(exponential))", times));

    expect(estimates.b10.mle).toBe(0);
  });

  it("count in the life functions, unless the unit is known to have lived", async () => {
    const report =
      "report { at_start = reliability(0); b10 = quantile(0.1); mean = mean_life(); on = reliability(3, given = 1) }";
    const { estimates } = await run(studyOf("dead_on_arrival(exponential)", TIMES, report));

    expectNear(estimates.at_start.mle, 0.75);
    expect(estimates.b10.mle).toBe(0);
    expectNear(estimates.mean.mle, 5);
    expectNear(estimates.on.mle, Math.exp(-0.3));
  });

  it("count toward their own cause, beside one that has none", async () => {
    const failures = [
      [0, "a"],
      [0, "a"],
      [1, "a"],
      [2, "b"],
      [3, "b"],
      [4, "b"],
      [10, "a"],
      [20, "b"],
    ];
    const { estimates } = await run(
      `distribution { a ~ dead_on_arrival(exponential); b ~ exponential }\n${listed(failures)}`,
    );

    expectNear(estimates["lambda[b]"].mle, 4 / 40);
    expectNear(estimates["relative_risk[a]"].mle, 0.25 + 0.75 * (2 / 6));
  });

  it("are in the Kaplan–Meier estimate, and are no gap from the fit", async () => {
    const { nonparametric, goodness } = await run(studyOf("dead_on_arrival(exponential)", [0, 0, 0, 0, 1, 3]));

    expectNear(nonparametric[0].reliability[nonparametric[0].time.lastIndexOf(0)], 1 / 3);
    expectNear(goodness.ks.statistic, (1 - Math.exp(-0.5)) / 3);
  });

  it("are not among those found failed at the first readout", async () => {
    const rows = [
      ["after", "time", "status", "count"],
      [0, 0, "failed", 2],
      [0, 10, "failed", 4],
      ["", 10, "censored", 4],
    ];
    const { estimates } = await run(`distribution { life ~ dead_on_arrival(exponential) }\n${table(rows)}`);

    expectNear(estimates.dead.mle, 0.2);
    expectNear(estimates.lambda.mle, Math.LN2 / 10);
  });

  it("are simulated at their share", async () => {
    const { simulation } = await run(`distribution { life ~ dead_on_arrival(exponential) }
      scheme complete { n = 100 }
      fit { intervals = wald }
      simulate { lambda = 1; dead = 0.2; replicates = 400 }`);
    const { mean, mse } = simulation[0].estimates.dead.points.mle;

    expectNear(mean, 0.2, 0.03);
    expectNear(mse, (0.2 * 0.8) / 100, 0.2);
  });

  it("stay with each rival in a comparison", async () => {
    const { comparison, fit } = await run(
      studyOf("dead_on_arrival(exponential)", TIMES, "fit { compare = weibull(beta = 1) }"),
    );

    expectNear(comparison["weibull(beta = 1)"].log_likelihood, fit.log_likelihood);
  });
});

describe("a failure at time 0 under another family", () => {
  it.each([listed([0, 1, 2, 5]), table(["time", 0, 1, 2, 5])])("is an error whose fix allows it", (data) => {
    const { study, edited } = editing(`‸distribution { life ~ weibull(beta = 2) }\n${data}`);
    const [problem] = study.checked.problems.list;
    const fixed = edited(editsOf(study, problem.fixes[0]));

    expect(problem.message).toContain("dead_on_arrival(weibull)");
    expect(fixed).toContain("life ~ dead_on_arrival(weibull(beta = 2))");
    expect(errors(fixed, {})).toEqual([]);
  });
});
