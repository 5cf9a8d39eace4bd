// Tries a user's family at a spread of parameter values, to see that it is a lifetime distribution and agrees with itself.
import { log1mexp } from "../../math/algebra";
import { emitEach, emitScalar } from "../../math/emit";
import { column, forgetNodes, type Node } from "../../math/graph";
import { evenly } from "../../math/summary";
import { plain, replace, type Fix, type Problems } from "../../language/problems";
import type { FamilyDefinition } from "../../language/study";
import type { Expr } from "../../language/syntax";
import { derivedLogDensity, graphOf, logSurvivalOf, rowTime, STRIDE } from "../../families/family";
import { typicalInputs } from "./family-traits";
import { ageRows, JointLifetime } from "./joint-lifetime";

interface Fault {
  part: "formula" | "logDensity" | "quantile";
  message: string;
  /** The formula would be right under the opposite key. */
  reversed?: boolean;
}

const AGES = [1e-300, 1e-100, 1e-30, ...evenly(-25, 25, 101).map(Math.exp)];
const ALL_VALUES =
  "A family must hold for all values of its parameters. Write a bounded one through a real z: normal_cdf(z) lies between 0 and 1, and 2 * normal_cdf(z) - 1 between −1 and 1.";
const verdicts = new Map<string, Fault | undefined>();

function valuesOf(build: () => Node): (inputs: Float64Array, ages: readonly number[]) => Float64Array {
  forgetNodes();
  const each = emitEach(build(), STRIDE);
  return (inputs, ages) => {
    const out = new Float64Array(ages.length);
    each(inputs, ageRows(ages), 0, ages.length * STRIDE, out);
    return out;
  };
}

function shapeFault(logS: Float64Array, where: string): Fault | undefined {
  const at = (i: number): string => `t = ${plain(AGES[i], 3)}${where}`;
  const fault = (message: string): Fault => ({ part: "formula", message });
  // Far ends may overflow; only the stretch where survival is neither 1 nor gone must have values.
  const first = logS.findIndex((value) => !Number.isNaN(value));
  const gone = logS.findIndex((value, i) => i > 3 && value < -30 && logS[first] > -30);
  const last = gone < 0 ? AGES.length - 20 : gone;
  const broken = logS.findIndex((value, i) => Number.isNaN(value) && i <= last && i > 20);
  if (broken >= 0) {
    return fault(
      `This formula gives no survival between 0 and 1 at ${at(broken)}.\nCheck its signs, and its logs and roots. A family must hold at every age from 0: a threshold is not possible.`,
    );
  }
  const above = logS.findIndex((value, i) => value > 1e-9 && i <= last);
  if (above >= 0) {
    return fault(
      `This formula makes the survival ${plain(Math.exp(logS[above]), 4)}, above 1, at ${at(above)}.\nCheck its signs. A family must hold at every age from 0: a threshold is not possible.`,
    );
  }
  const rising = logS.findIndex(
    (value, i) => i > first && i <= last && value > logS[i - 1] + 1e-9 * (1 + Math.abs(value)),
  );
  if (rising >= 0) {
    return {
      ...fault(
        `This formula makes the survival rise with age, near ${at(rising)}.\nA survival falls from 1; a CDF rises from 0.`,
      ),
      reversed: true,
    };
  }
  if (logS[first] < -2e-3 && logS[first + 1] > 1.5 * logS[first]) {
    return fault(
      `This formula makes the survival ${plain(Math.exp(logS[first]), 4)} at t = 0${where}, not 1.\nEvery unit must be alive at age 0.`,
    );
  }
  return undefined;
}

function findFault(family: FamilyDefinition): Fault | undefined {
  const logSurvival = valuesOf(() => logSurvivalOf(family, 0, rowTime()));
  const { logDensity, quantile } = family;
  const densities = logDensity && [
    valuesOf(() => derivedLogDensity(family, 0, rowTime())),
    valuesOf(() => graphOf(logDensity, family, 0, rowTime())),
  ];
  const logCdf = valuesOf(() => log1mexp(logSurvivalOf(family, 0, rowTime())));
  const quantileAt = quantile && emitScalar(graphOf(quantile, family, 0, column(0)));
  // The typical point, and each parameter moved both ways from it. A `real` parameter keeps its sign: the fit just avoids where it fails.
  const points = [
    typicalInputs(family),
    ...family.parameters.flatMap(({ real }, k) =>
      (real ? [-0.2, 0.8] : [-1, 0.8]).map((step) => {
        const inputs = typicalInputs(family);
        inputs[k] += step;
        return inputs;
      }),
    ),
  ];
  for (const inputs of points) {
    const where = ` (with ${family.parameters.map(({ name, real }, k) => `${name} = ${plain(real ? inputs[k] : Math.exp(inputs[k]), 3)}`).join(", ")})`;
    const fault = shapeFault(logSurvival(inputs, AGES), where);
    if (fault) {
      return inputs === points[0]
        ? fault
        : { part: "formula", message: `${fault.message.split("\n")[0]}\n${ALL_VALUES}` };
    }
    const law = JointLifetime.of([family]);
    for (const p of [0.05, 0.4, 0.9]) {
      const t = Math.exp(law.logAgeAt(inputs, -Math.log1p(-p)));
      if (!(t > 0 && t < Infinity)) continue;
      const [derived, given] = densities ? densities.map((values) => values(inputs, [t])[0]) : [0, 0];
      const claimed = quantileAt?.(inputs)(p) ?? t;
      if (!(Math.abs(derived - given) < 1e-6)) {
        return {
          part: "logDensity",
          message: `log_density is ${plain(given, 6)} at t = ${plain(t, 4)}${where}, but the ${family.form} formula makes it ${plain(derived, 6)}.\nCorrect it, or remove it: it is optional.`,
        };
      }
      if (!(Math.abs(Math.exp(logCdf(inputs, [claimed])[0]) - p) < 1e-6)) {
        return {
          part: "quantile",
          message: `quantile is ${plain(claimed, 6)} at p = ${p}${where}, but the ${family.form} formula makes it ${plain(t, 6)}.\nCorrect it, or remove it: it is optional.`,
        };
      }
    }
  }
  return undefined;
}

function reversal(family: FamilyDefinition, text: string): Fix[] {
  const opposite = new Map([
    ["survival", "cdf"],
    ["cdf", "survival"],
    ["log_survival", "log_cdf"],
    ["log_cdf", "log_survival"],
  ]).get(family.form);
  const start = text.lastIndexOf(family.form, family.formula.span.start);
  return opposite
    ? [replace(`Change ${family.form} to ${opposite}`, { start, end: start + family.form.length }, opposite)]
    : [];
}

/** The first age up to twice `oldest` at which a law with these inputs is no distribution, as can happen where a `real` parameter changes sign. */
export function firstFault(law: JointLifetime, inputs: Float64Array, oldest: number): number | undefined {
  let last = 0;
  return evenly(-12, Math.LN2, 200)
    .map((step) => oldest * Math.exp(step))
    .find((age) => {
      const before = last;
      last = law.logValue(inputs, 0, age);
      return before > -30 && !(last <= before + 1e-9);
    });
}

export function checkIsDistribution(family: FamilyDefinition, text: string, problems: Problems): void {
  if (verdicts.size > 200) verdicts.clear();
  if (!verdicts.has(family.signature)) verdicts.set(family.signature, findFault(family));
  const fault = verdicts.get(family.signature);
  if (fault) {
    problems.error(
      "bad-family",
      (family[fault.part] as Expr).span,
      fault.message,
      ...(fault.reversed ? reversal(family, text) : []),
    );
  }
}
