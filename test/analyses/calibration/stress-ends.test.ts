// With complete lognormal data the slope's exact interval is the t interval of least squares, here from SciPy.
import { expect, test } from "vitest";
import { expectNear, expectWithin, run, table } from "../../support/study";

/** Simulated. */
const HOT = [380, 470, 560, 690, 850].map((time) => [time, 180]);
const HOTTER = [210, 270, 330, 400, 470].map((time) => [time, 190]);
const ENERGY_ENDS = [0.18252, 1.85318];
/** Of 1/kT, from 180 °C to 150 °C. */
const RISE = (1 / 423.15 - 1 / 453.15) / 8.617333262e-5;

const studyOf = (family: string, replicates: number): string => `distribution { life ~ ${family} }
  ${table(["time,celsius", ...HOT, ...HOTTER])}
  stress { terms = arrhenius(celsius); use[celsius] = 150 }
  report { b10 = quantile(0.1) }
  fit { intervals = calibrated, profile; calibration_replicates = ${replicates}; goodness_replicates = 0 }`;

test("the activation energy and the acceleration factors take the slope's calibrated ends", async () => {
  const { stress } = await run(studyOf("lognormal", 1000));
  const energy = stress.activation_energy.life;
  const factor = stress.acceleration["180"];

  expect([energy.recommended, factor.recommended]).toEqual(["calibrated", "calibrated"]);
  for (const end of [0, 1]) {
    expectWithin(energy.intervals.calibrated[end], ENERGY_ENDS[end], 3 * energy.calibration.mcse[end]);
    expectNear(factor.intervals.calibrated[end], Math.exp(RISE * energy.intervals.calibrated[end]));
  }
});

test("the slope of a rate gives its ends the other way round", async () => {
  const { estimates, stress } = await run(studyOf("exponential", 200));
  const [lower, upper] = estimates.slope.intervals.calibrated;

  expectNear(stress.activation_energy.life.intervals.calibrated[0], -upper);
  expectNear(stress.activation_energy.life.intervals.calibrated[1], -lower);
});

test("a bound is not carried to the wrong side", async () => {
  const { stress } = await run(`bounds = lower\n${studyOf("exponential", 200)}`);

  expect(stress.activation_energy.life).toMatchObject({ recommended: "profile", bounds: "lower" });
});
