// Spots a step-stress test whose table gives the stress at which each unit left, and whose study has no schedule.
// Taken as constant stresses, it says that life grows with the stress, and every figure for use is wrong.
import { extentsOf, type Extent } from "../data/extents";
import type { Rows } from "../data/rows";
import type { Problems } from "../language/problems";
import { logGamma } from "../math/special";
import { total } from "../math/summary";
import type { LifetimeModel } from "../models/lifetime/model";

/** Levels that differ in nothing must be less likely than this to fall in order by chance. */
const MOST_CHANCE = 0.002;

/** Each row counts once: the units on one row did not come to their age separately. */
function extentsOfLevels({ level, time, length }: Rows, levels: number): Extent[] {
  return extentsOf({ indices: level.subarray(0, length), ageAt: (i) => time[i], unitsAt: () => 1 }, levels);
}

/** Whether each level's units all left after those of the level before, and that is no accident. */
function followEachOther(extents: readonly Extent[]): boolean {
  const isInTurn = extents.slice(1).every(({ least, most }, k) => least >= extents[k].most && most > extents[k].most);
  if (!isInTurn) return false;

  const sizes = extents.map(({ units }) => units);
  const logChance = total(sizes.map((size) => logGamma(size + 1))) - logGamma(total(sizes) + 1);
  return logChance < Math.log(MOST_CHANCE);
}

export function checkStepTable(model: LifetimeModel, rows: Rows, problems: Problems): void {
  const { spec, levels, conditions, useStress } = model;
  if (spec.stress?.variables.length !== 1 || spec.groups || conditions.hasSchedules || levels.length < 2) return;

  // Levels stand in rising order. With use at the top or beyond, more of this stress is meant to lengthen life.
  const stresses = levels.map(({ values }) => Number(values[0]));
  const isProtective = Number(useStress?.[0]) >= stresses[stresses.length - 1];
  if (stresses.some(Number.isNaN) || isProtective || !followEachOther(extentsOfLevels(rows, levels.length))) return;

  const message =
    `The units at each level of ${spec.stress.variables[0].name} all lasted longer than those at the level below. ` +
    "So this looks like a step-stress test, but it is fitted as if each unit had one stress all its life.\n" +
    "If the stress was raised in steps, add a schedule block that sets it to " +
    "steps((0, level), (age, next level), …). List every step, even one in which no unit failed. " +
    "Until then, the life at the use stress is wrong.";
  problems.warn("looks-like-steps", spec.stress.span, message);
}
