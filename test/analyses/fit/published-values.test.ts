// The shipped examples, against the papers that they come from.
import { readFileSync } from "node:fs";
import { it } from "vitest";
import { expectNear, expectWithin, run } from "../../support/study";

function fitExample(name) {
  const text = readFileSync(`examples/${name}.crisk`, "utf8");
  const fitAlone = text.replace(/^(bootstrap|bayes)[^}]*\}/gm, "");
  return run(fitAlone, { "data/hoel-mice.csv": readFileSync("examples/data/hoel-mice.csv") });
}

it("reproduces Table 7 of Alghamdi (2023)", async () => {
  const { estimates } = await fitExample("mice");

  expectWithin(estimates["alpha[lymphoma]"].mle, 0.1424, 1e-4);
  expectWithin(estimates["alpha[other]"].mle, 0.1345, 1e-4);
  expectWithin(estimates.beta.mle, 1.1471, 1e-4);
});

it("gives the likelihood interval that SciPy finds for the same mice", async () => {
  const { estimates } = await fitExample("mice");
  const [lower, upper] = estimates.beta.intervals.profile;

  expectNear(lower, 0.22601, 1e-3);
  expectNear(upper, 6.7718, 1e-3);
});

it("gives Soliman et al.'s reliability without their slip", async () => {
  const { estimates } = await fitExample("accelerated");

  expectWithin(estimates.r2.mle, 0.8927, 1e-4);
});
