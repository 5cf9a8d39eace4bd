import { describe, expect, it } from "vitest";
import { studyOf } from "../../support/field-data";
import { drawn } from "../../support/figures";
import { errors, expectNear, listed, run, table } from "../../support/study";

const SPACINGS = "fit { estimators = spacings; goodness_replicates = 0 }";
const EVEN = "family even { positive = b; support = 0, b; cdf = t / b }";

describe("the maximum product of spacings", () => {
  it("halves the CDF at a single failure", async () => {
    const { estimates } = await run(studyOf("exponential", [4], SPACINGS));

    expectNear(estimates.lambda.spacings, Math.LN2 / 4);
    expectNear(estimates.median_life.spacings, 4);
  });

  it("is (n + 1)/n times the largest of an even sample", async () => {
    const { estimates } = await run(studyOf("even", [3, 7, 8, 12], `${EVEN}\n${SPACINGS}`));

    expectNear(estimates.b.spacings, 15);
  });

  it("takes the density at a tie", async () => {
    // For an even life a density counts just as a spacing does.
    const { estimates } = await run(studyOf("even", [3, 7, 7, 12], `${EVEN}\n${SPACINGS}`));

    expectNear(estimates.b.spacings, 15);
  });

  it("shares the unit's rate among exponential causes by their counts", async () => {
    const times = [1, 2, 4, 9];
    const whole = await run(studyOf("exponential", times, SPACINGS));
    const { estimates } = await run(
      `distribution { a, b ~ exponential }\n${listed(times.map((t) => [t, t === 2 ? "a" : "b"]))}\n${SPACINGS}`,
    );

    expectNear(estimates["lambda[a]"].spacings, whole.estimates.lambda.spacings / 4);
  });

  it("spaces each stress level by itself", async () => {
    const data = table([
      ["time", "stress"],
      [4, 1],
      [5, 2],
    ]);
    const { estimates } = await run(`distribution { life ~ exponential }\nstress {}\n${data}\n${SPACINGS}`);

    expectNear(estimates["lambda[2]"].spacings, Math.LN2 / 5);
  });

  it("has a column in the table", async () => {
    const { columns } = (await drawn(studyOf("exponential", [4], SPACINGS))).table("parameters");

    expect(JSON.stringify(columns)).toContain("Spacings");
  });

  it("is unbiased for the end of an even life in a simulation, where the likelihood is not", async () => {
    const simulate = "scheme complete { n = 4 }\nsimulate { b = 10; replicates = 1000 }";
    const { simulation } = await run(
      `${EVEN}\ndistribution { life ~ even }\nfit { estimators = spacings; intervals = wald }\n${simulate}`,
    );
    const { mle, spacings } = simulation[0].estimates.b.points;

    expectNear(mle.mean, 8, 0.02);
    expectNear(spacings.mean, 10, 0.02);
  });

  it("is refused for inspections", () => {
    const [error] = errors(
      `distribution { life ~ weibull }\n${table([
        ["after", "time"],
        [1, 2],
        [2, 4],
      ])}\n${SPACINGS}`,
    );

    expect(error.message).toContain("Remove estimators = spacings");
  });
});
