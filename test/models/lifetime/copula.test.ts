import { describe, it } from "vitest";
import { JointLifetime, SURVIVAL } from "../../../server/src/models/lifetime/joint-lifetime";
import { builtIn, expectExactDerivatives } from "../../support/families";
import { expectNear, sum } from "../../support/study";

// The textbook definitions, as functions of the causes' survivals.
const clayton = (theta) => (u) => (sum(u.map((each) => each ** -theta)) - u.length + 1) ** (-1 / theta);
const gumbel = (theta) => (u) => Math.exp(-(sum(u.map((each) => (-Math.log(each)) ** theta)) ** (1 / theta)));
const frank = (theta) => (u) => {
  const product = u.reduce((total, each) => total * Math.expm1(-theta * each), 1);
  return -Math.log1p(product / Math.expm1(-theta) ** (u.length - 1)) / theta;
};

const AGES = [0.01, 0.6, 4];
const STEP = 1e-6;

describe.each([
  { form: "clayton", causes: 3, input: Math.log(1.5 / 2), copula: clayton(1.5) },
  { form: "gumbel", causes: 3, input: Math.log(0.8), copula: gumbel(1.8) },
  { form: "frank", causes: 3, input: Math.log(4), copula: frank(4) },
  { form: "signed_frank", causes: 2, input: 4, copula: frank(4) },
  { form: "signed_frank", causes: 2, input: -3, copula: frank(-3) },
])("$form with $causes causes and the input $input", ({ form, causes, input, copula }) => {
  const rates = [0.5, 1, 1.7].slice(0, causes);
  const families = rates.map(() => builtIn("exponential"));
  const lifetime = JointLifetime.of(families, form);
  const inputs = Float64Array.from([...rates.map(Math.log), input, 0]);

  /** The chance that every cause's latent life is beyond t, with one cause's age moved. */
  function jointSurvival(t, moved = 0, step = 0) {
    return copula(rates.map((rate, cause) => Math.exp(-rate * (cause === moved ? t + step : t))));
  }

  it("has the survival of its definition", () => {
    for (const t of AGES) expectNear(Math.exp(lifetime.logValue(inputs, SURVIVAL, t)), jointSurvival(t), 1e-10);
  });

  it("has the slope in each cause's age as that cause's sub-density", () => {
    for (const t of AGES) {
      for (const cause of rates.keys()) {
        const slope = (jointSurvival(t, cause, -STEP) - jointSurvival(t, cause, STEP)) / (2 * STEP);
        expectNear(Math.exp(lifetime.logValue(inputs, 1 << cause, t)), slope, 1e-5);
      }
    }
  });

  it("has exact derivatives for a survivor, a known cause and a masked one", () => {
    for (const t of [1e-3, 0.6, 100]) {
      for (const set of [SURVIVAL, 0b01, 0b11]) expectExactDerivatives(lifetime.term(set), inputs, t, 1);
    }
  });
});
