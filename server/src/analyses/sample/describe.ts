// The data's part of the result.
import { byName, type Counts, type Outcome } from "../../api/results";
import { tally, type Tally } from "../../data/rows";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Fit } from "../fitted";
import { listedLevels, type ModelledStudy } from "../modelled-study";

function countsOf({ units, failures, unknown, censored }: Tally, model: LifetimeModel): Counts {
  return { units, failures: byName(model.causes, (_, j) => failures[j]), unknown, censored };
}

export function describeData({ model, rows, counts }: Fit, { data }: ModelledStudy): Outcome["data"] {
  const byLevel = listedLevels(model).map((level): [string, Counts] => {
    const own = rows.filter((i) => rows.level[i] === level);
    return [model.levels[level].label, countsOf(tally(own, model.causes.length), model)];
  });
  return {
    ...countsOf(counts, model),
    levels: byLevel.length > 0 ? Object.fromEntries(byLevel) : undefined,
    read: data?.readings ?? [],
  };
}

/** When and why the test stopped, at each level that has a plan. */
export function describeStops({ planned, model }: ModelledStudy): Outcome["schemes"] {
  return planned.flatMap((atLevel, level) => {
    if (!atLevel?.stop) return [];
    const { scheme, stop } = atLevel;
    return [{ type: scheme.type, level: model.levels[level].label || undefined, stop: stop.time, stopped_by: stop.by }];
  });
}
