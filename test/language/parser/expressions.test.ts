import { expect, it } from "vitest";
import { toJson } from "../../../server/src/api/results";
import { SOUND_STUDY } from "../../support/language";
import { expectNear, run, table } from "../../support/study";

it.each([
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["10 - 4 - 3", 3],
  ["12 / 2 * 3", 18],
  ["(1 +\n 2) *\n 3 # nine", 9],
  ["1e-3 + .5", 0.501],
])("reads %j as %f", async (formula, value) => {
  const { estimates } = await run(`${SOUND_STUDY}report { x = ${formula}\n}`);

  expectNear(estimates.x.mle, value, 1e-12);
});

it("takes names in any script, and names that JavaScript objects have", async () => {
  const outcome = await run(`
    family toString { positive = β; survival = exp(-β * t) }
    distribution { __proto__, constructor ~ toString }
    ${table(["time,cause,__proto__", "1,__proto__,x", "3,constructor,y"])}
    report { __proto__ = β[constructor] }
    bayes __proto__ { β ~ gamma(1, 1) }`);
  const { data, estimates, bayes } = JSON.parse(toJson(outcome));

  expect(Object.entries(data.failures)).toEqual([
    ["__proto__", 1],
    ["constructor", 1],
  ]);
  expect(Object.keys(bayes)).toEqual(["__proto__"]);
  // One failure in a total time of 4.
  expectNear(Object.getOwnPropertyDescriptor(estimates, "__proto__").value.mle, 0.25);
});
