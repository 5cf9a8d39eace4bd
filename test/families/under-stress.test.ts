// What is said of stress where it does not simply stretch every life.
import { describe, expect, it } from "vitest";
import { weibullLives } from "../support/field-data";
import { codes, expectNear, run, table } from "../support/study";

const LIVES = weibullLives(20, 100, 2, 4);
const QUICKLY = "fit { intervals = log_wald; goodness_replicates = 0 }";

describe("a stress that acts on the fraction alone", () => {
  // Each level has the same lives in another unit, so their shapes agree exactly.
  const rows = [1, 2, 4].flatMap((stress) => [
    ...LIVES.map((life) => [life / stress, "failed", 1, stress]),
    [5000, "censored", 60 / stress, stress],
  ]);
  const study = `distribution { life ~ limited(weibull) }
    ${table([["time", "status", "count", "stress"], ...rows])}
    stress { acts_on = fraction; terms = stress; use = 0 }
    ${QUICKLY}`;

  it("does not take scales that differ for shapes that differ", async () => {
    expect(codes(await run(study))).not.toContain("shape-differs");
  });

  it("has no acceleration factors", async () => {
    const { fit, stress } = await run(study);

    expect(fit.status).toBe("converged");
    expect(stress?.acceleration ?? {}).toEqual({});
  });
});

describe("a normal life under a temperature", () => {
  it("has acceleration factors, but no one activation energy", async () => {
    const rows = [80, 120].flatMap((temp) => [-10, 0, 10].map((off) => [(temp === 80 ? 600 : 200) + off, temp]));
    const { stress } = await run(`distribution { life ~ normal }
      ${table([["time", "temp"], ...rows])}
      stress { terms = arrhenius(temp); use[temp] = 80 }
      ${QUICKLY}`);

    expectNear(stress.acceleration["120"].mle, 3);
    expect(stress.activation_energy ?? {}).toEqual({});
  });
});
