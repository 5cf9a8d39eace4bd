// What an accelerated test says about stress itself: acceleration factors and activation energies.
import { addJets, constantJet } from "../../math/jet";
import { ELECTRON_VOLT_IN_KELVIN } from "../../language/arithmetic";
import { folded, labelOf, unwrapped } from "../../language/syntax";
import type { Level } from "../../data/rows";
import { LOG, PLAIN, type Link } from "../../math/link";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Term } from "../../models/quantity";
import { lifeTerm, MOST_LEVELS_LISTED } from "../../models/lifetime/report-names";

/** scale × log(median at `a` / median at `b`), on the given link. */
function medianRatio(
  model: LifetimeModel,
  set: number,
  a: Level["values"],
  b: Level["values"],
  link: Link,
  scale = 1,
): Term | undefined {
  const [top, bottom] = [a, b]
    .map((values) => model.atStress(values, set))
    .map((view) => view && lifeTerm("quantile", view, 0.5));
  return (
    top &&
    bottom && {
      link,
      coordinates: [...new Set([...top.coordinates, ...bottom.coordinates])],
      linked: (x, order) =>
        addJets(constantJet(0, x.length, order), addJets(top.linked(x, order), bottom.linked(x, order), -1), scale),
    }
  );
}

export function accelerationFactors(model: LifetimeModel): [string, Term][] {
  const { use, levels } = model;
  return !use || levels.length > MOST_LEVELS_LISTED
    ? []
    : levels.flatMap(({ label, values }): [string, Term][] => {
        const term = medianRatio(model, model.allCauses, use, values, LOG);
        return term ? [[label, term]] : [];
      });
}

/** From how each cause's median moves between the coolest and the hottest level, so it is right for rates and time scales alike. */
export function activationEnergies(model: LifetimeModel): [string, Term][] {
  const { stress } = model.spec;
  const term = stress?.terms.map(unwrapped).find((each) => each.kind === "call" && each.name === "arrhenius");
  const variable =
    term?.kind === "call"
      ? (stress?.variables.findIndex(({ name }) => folded(name) === folded(labelOf(term.args[0].value) ?? "")) ?? -1)
      : -1;
  if (variable < 0) return [];
  const temperatures = model.levels.map(({ values }) => Number(values[variable])).sort((a, b) => a - b);
  const ends = [temperatures[0], temperatures[temperatures.length - 1]];
  const [cool, hot] = ends.map((celsius) =>
    (model.use ?? model.levels[0].values).map((value, k) => (k === variable ? celsius : value)),
  );
  const rise = ELECTRON_VOLT_IN_KELVIN * (1 / (ends[0] + 273.15) - 1 / (ends[1] + 273.15));
  return model.causes.flatMap(({ name }, j): [string, Term][] => {
    const energy = medianRatio(model, 1 << j, cool, hot, PLAIN, 1 / rise);
    return energy ? [[name, energy]] : [];
  });
}
