// A posterior that only repeats a vague prior.
import { expect, it } from "vitest";
import { bayesTables } from "../../../server/src/analyses/bayes/tables";
import { textOf } from "../../../server/src/report/document";
import { codes, run } from "../../support/study";

const study = (prior) => `
  distribution { wear, surge ~ exponential }
  data { failures = (10, wear), (50, wear), (90, wear), (120, wear) }
  report { r = reliability(20); surge_life = quantile(10%, cause = surge) }
  bayes { lambda ~ ${prior}; draws = 500 }`;

it("shows no number for a cause that never failed, under a vague prior", async () => {
  const outcome = await run(study("gamma(0.002, 0.002)"));
  const [{ rows }] = bayesTables("default", outcome.bayes.default, outcome.study);
  const blank = rows.filter((row) => row.slice(1).every((cell) => textOf(cell) === "–"));

  expect(blank.map(([name]) => name)).toEqual(["lambda[surge]", "surge_life"]);
  expect(codes(outcome)).toContain("vague-prior");
});

it("shows it under a prior that says something", async () => {
  expect(codes(await run(study("gamma(0.5, 100)")))).not.toContain("vague-prior");
});
