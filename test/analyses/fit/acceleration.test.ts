// Arrhenius fits that have closed forms.
import { expect, it } from "vitest";
import { meanOf, varianceOf } from "../../support/closed-forms";
import { expectNear, run, table } from "../../support/study";

/** 1/kT, in reciprocal electronvolts. */
const arrhenius = (celsius) => 11604.518 / (celsius + 273.15);

const ROWS = [
  { celsius: 80, time: 900 },
  { celsius: 80, time: 1500 },
  { celsius: 100, time: 420 },
  { celsius: 100, time: 610 },
  { celsius: 120, time: 95 },
  { celsius: 120, time: 210 },
];

function leastSquaresSlope() {
  const x = ROWS.map(({ celsius }) => arrhenius(celsius));
  const covariance = meanOf(ROWS.map(({ time }, i) => (x[i] - meanOf(x)) * Math.log(time)));
  return covariance / varianceOf(x);
}

it.each(["joint", "two_stage"])("fits a lognormal line as least squares does, by the %s method", async (method) => {
  const { estimates, stress } = await run(`
    distribution { life ~ lognormal }
    stress { terms = arrhenius(c); use[c] = 40; method = ${method} }
    ${table(["c,time", ...ROWS.map(({ celsius, time }) => [celsius, time])])}`);
  const slope = leastSquaresSlope();

  expectNear(estimates.slope.mle, slope);
  expectNear(stress.activation_energy.life.mle, slope);
  expectNear(stress.acceleration[80].mle, Math.exp(slope * (arrhenius(40) - arrhenius(80))));
  expect(stress.relation.df).toBe(1);
});

it("gives a rate's activation energy with a positive sign", async () => {
  const { estimates, stress } = await run(`
    distribution { life ~ exponential }
    stress { terms = arrhenius(stress) }
    data at 50 { failures = 90, 110 }
    data at 100 { failures = 8, 12 }`);

  expectNear(stress.activation_energy.life.mle, Math.log(10) / (arrhenius(50) - arrhenius(100)));
  expectNear(estimates["median_life[50]"].mle, 100 * Math.LN2);
});
