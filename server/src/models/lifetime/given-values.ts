// Values that a study gives to parameters: starting values, priors, and the true values of a simulation.
import { formValue } from "../../math/jet";
import { plain, type Problems } from "../../language/problems";
import type { Assignment } from "../../language/study";
import type { NameExpr } from "../../language/syntax";
import type { BlockWord } from "../../language/words";
import type { Parameter } from "../../parameters/layout";
import { LifetimeModel } from "./model";

/** By parameter name. A key with more subscripts outranks one with fewer, whatever their order. */
export function assigned<T extends { key: NameExpr }>(
  lines: readonly T[],
  model: LifetimeModel,
  block: BlockWord,
  problems: Problems,
): Map<Parameter, T> {
  const found = new Map<Parameter, T>();
  for (const line of lines) {
    for (const parameter of model.find(line.key, problems, [...block.settings.keys()])) {
      const rival = found.get(parameter)?.key.subscripts.length ?? -1;
      if (rival === line.key.subscripts.length) {
        problems.error("duplicate", line.key.span, `${parameter.name} is given twice.\nRemove one.`);
      } else if (rival < line.key.subscripts.length) found.set(parameter, line);
    }
  }
  return found;
}

export function valuesOf(
  lines: readonly Assignment[],
  model: LifetimeModel,
  block: BlockWord,
  problems: Problems,
): Map<string, number> {
  return new Map(
    [...assigned(lines, model, block, problems)].map(([{ name, link }, { value, span }]) => {
      if (!(value > link.lower && value < link.upper)) {
        problems.error(
          "bad-value",
          span,
          `${name} must be ${link.upper < Infinity ? `between ${link.lower} and ${link.upper}` : "above 0"}, not ${plain(value)}.`,
        );
      }
      return [name, value];
    }),
  );
}

/** The x with these values by name, and the others as in `base`. Under `two_stage` they may be given for the line instead of the levels. */
export function pointOf(
  model: LifetimeModel,
  values: ReadonlyMap<string, number>,
  base: Float64Array = new Float64Array(model.size),
): Float64Array {
  const byParameter = (of: LifetimeModel, value: (name: string) => number | undefined): Map<Parameter, number> =>
    new Map(
      of.free.flatMap((parameter) =>
        value(parameter.name) === undefined ? [] : [[parameter, value(parameter.name) as number]],
      ),
    );
  const { stress } = model.spec;
  if (!stress || !model.parameters.some(({ name, free }) => !free && values.has(name))) {
    return model.pointWith(
      byParameter(model, (name) => values.get(name)),
      base,
    );
  }
  const joint = new LifetimeModel({ ...model.spec, stress: { ...stress, twoStage: false } });
  const atBase = new Map(model.parameters.map(({ name, form, link }) => [name, link.inverse(formValue(form, base))]));
  const onLine = joint.pointWith(
    byParameter(joint, (name) => values.get(name) ?? atBase.get(name)),
    new Float64Array(joint.size),
  );
  const x = base.slice();
  model.levels.forEach((_, level) =>
    model
      .atLevel(level)
      .forms.forEach(({ index }, k) => index.forEach((i) => (x[i] = formValue(joint.atLevel(level).forms[k], onLine)))),
  );
  return x;
}
