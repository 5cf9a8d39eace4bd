// The shortcuts that find a cut-off, against the definition.
import { describe, expect, test } from "vitest";
import { simulationOf } from "../../../server/src/analyses/calibration/job";
import { fitData } from "../../../server/src/analyses/fitted";
import { plansOf } from "../../../server/src/analyses/modelled-study";
import { sourceAround } from "../../../server/src/analyses/refits";
import { carriedCutoff, cutoffOf, fewestReplicates, rejects } from "../../../server/src/fitting/calibration/cutoff";
import { Trial } from "../../../server/src/fitting/calibration/trial";
import { subkey } from "../../../server/src/math/random";
import { checkedStudy, expectWithin } from "../../support/study";

const REPLICATES = 399;
const TAIL = 0.025;

const study = checkedStudy(`
  distribution { a, b ~ weibull }
  scheme type_1 { n = 20; T = 100 }
  data { failures = (12, a), (31, b), (44, a), (60, b), (75, a), (93, b) }
  report { b10 = quantile(0.1) }`);
const fit = fitData(study.model, study.data, new Map());
const settings = { key: subkey(1, "test"), replicates: REPLICATES, effort: "warm" };

function trialOf(name, side) {
  const quantity = study.quantities.find((each) => each.name === name);
  return new Trial(simulationOf(sourceAround(fit, plansOf(study)), settings), quantity, fit.estimate.x, side);
}

/** From the top down, each found in full. */
function everyRoot(trial) {
  const samples = Array.from({ length: REPLICATES }, (_, index) => trial.fit(index)).filter(Boolean);
  return samples.map((sample) => trial.rootAbove(sample, -Infinity)).sort((a, b) => b - a);
}

describe.each([
  ["beta[a]", 1],
  ["b10", -1],
])("for %s on side %i", (name, side) => {
  const roots = everyRoot(trialOf(name, side));
  const isRejected = (root) => (1 + roots.filter((other) => other >= root).length) / (1 + roots.length) <= TAIL;

  test("samples with no failure from the cause are dropped", () => {
    expect(roots.length).toBeLessThan(REPLICATES);
    expect(roots.length).toBeGreaterThan(0.8 * REPLICATES);
  });

  test("the cut-off is the largest root that is not rejected", () => {
    const { value } = cutoffOf(trialOf(name, side), REPLICATES, TAIL);

    expectWithin(
      value,
      roots.find((root) => !isRejected(root)),
      0.01,
    );
  });

  test.each([0, 1.5, 2.5, 4])("a root of %d is judged as by the definition", (root) => {
    expect(rejects(trialOf(name, side), root, REPLICATES, TAIL)).toBe(isRejected(root));
  });
});

test("a 2.5% tail needs 39 samples before anything can be rejected", () => {
  expect(fewestReplicates(TAIL)).toBe(39);
  expect(cutoffOf(trialOf("b10", 1), 38, TAIL).value).toBe(Infinity);
});

describe("a cut-off at one value of the shape", () => {
  const FAILURES = "data { failures = 12, 31, 44, 60, 75 }";

  /** Trials at the estimate, and with the parameters well away from it. */
  function trialsUnder(scheme) {
    const own = checkedStudy(`distribution { life ~ weibull }\n${scheme}\n${FAILURES}`);
    const ownFit = fitData(own.model, own.data, new Map());
    const simulation = simulationOf(sourceAround(ownFit, plansOf(own)), settings);
    const shape = own.quantities.find(({ name }) => name === "beta");
    return [0, 0.5].map((step) => {
      const point = ownFit.estimate.x.map((coordinate) => coordinate + step);
      return new Trial(simulation, shape, point, 1);
    });
  }

  test("holds at another under type II, where the root is a pivot", () => {
    const [near, far] = trialsUnder("scheme type_2 { n = 20; m = 5 }");
    const carried = carriedCutoff(far, cutoffOf(near, REPLICATES, TAIL));

    expectWithin(carried.value, everyRoot(far)[Math.floor(TAIL * (1 + REPLICATES)) - 1], 0.01);
  });

  test("is not carried over under type I, where the count of failures changes", () => {
    const [near, far] = trialsUnder("scheme type_1 { n = 20; T = 100 }");

    expect(carriedCutoff(far, cutoffOf(near, REPLICATES, TAIL))).toBeUndefined();
  });
});
