// Gives each stress level its plan, and the data the survivors that those plans imply.
import { checkBatches, schemesByLevel } from "../analyses/schemes";
import type { Planned, StudyData } from "../analyses/modelled-study";
import { stressLevelOf } from "../data/levels";
import type { Sample } from "../data/read";
import { Rows, rowsByLevel, type Level } from "../data/rows";
import { Problems } from "../language/problems";
import type { SchemeBlock, Study } from "../language/study";
import { allocatorLike } from "../math/crew";
import { range } from "../math/sequences";
import type { LifetimeModel } from "../models/lifetime/model";
import { applyPlan, type PlanAtLevel } from "../plans/apply";
import { planOf } from "../plans/from-scheme";
import { membersOfTest } from "../plans/joint";
import type { Plan } from "../plans/plan";

/** One mistake in a plan tends to show at every level. */
const MOST_PLAN_ERRORS = 5;
/** Room for a few rows of survivors, so that the columns seldom have to grow. */
const SPARE_ROWS = 8;

/** For each level, its own scheme or else the one that names no level. */
export function planLevels(
  study: Study,
  text: string,
  model: LifetimeModel,
  problems: Problems,
): (Planned | undefined)[] {
  // With no data, `vary` may supply what the scheme leaves out, so only the simulation's cells must make whole plans.
  const planProblems = study.data.length > 0 ? problems : new Problems();
  const own = study.schemes.filter(({ name }) => !name);
  const plans = new Map(own.map((scheme) => [scheme, planOf(scheme, text, planProblems)]));

  for (const scheme of own) checkBatches(scheme, plans.get(scheme), model, problems);
  return schemesByLevel(own, model, problems).map((scheme) => scheme && { scheme, plan: plans.get(scheme) });
}

/** By level, where the plans' inspections account for every failure that has no exact time. */
export function plannedReadouts(rows: Rows, planned: readonly (Planned | undefined)[]): StudyData["readouts"] {
  const times = planned.map((atLevel) => atLevel?.plan?.inspections);
  if (times.every((own) => own === undefined)) return undefined;

  const isAccountedFor = (i: number): boolean => rows.after[i] === rows.time[i] || times[rows.level[i]] !== undefined;
  return range(rows.length).every(isAccountedFor) ? times : undefined;
}

function refuseSuppliedSurvivors(rows: Rows, planned: readonly (Planned | undefined)[], problems: Problems): void {
  const supplied = rows.line.subarray(0, rows.length).indexOf(0);
  const scheme = planned[rows.level[supplied]]?.scheme;
  if (!scheme) return;

  const message =
    "The rows have weights, but the survivors that this scheme supplies have none.\n" +
    "Remove the scheme, and list the survivors in the data with their weights.";
  problems.error("bad-value", scheme.span, message);
}

function testAt(level: number, scheme: SchemeBlock, plan: Plan, levels: readonly Level[]): PlanAtLevel {
  const { label, group } = plan.joint ? stressLevelOf(levels[level]) : levels[level];
  const where = label === group ? `In group ${label}` : `At stress ${label}`;
  const members =
    plan.joint &&
    membersOfTest(plan, level, levels).map((member) => ({ ...member, group: levels[member.level].group ?? "" }));
  return { scheme, plan, level, members, place: levels.length > 1 && label ? where : "" };
}

const levelsSharing = ({ members, level }: PlanAtLevel): number[] => members?.map((each) => each.level) ?? [level];

/** The rows with the plans' survivors, and each level's plan with how the data ended under it. */
export function applyPlans(
  { rows, levels }: Sample,
  planned: readonly (Planned | undefined)[],
  seed: number,
  problems: Problems,
): { rows: Rows; planned: readonly (Planned | undefined)[] } {
  if (planned.every((atLevel) => atLevel === undefined)) return { rows, planned };

  const complete = new Rows(rows.length + SPARE_ROWS, allocatorLike(rows.time));
  const errorsBefore = problems.errors;
  const byLevel = rowsByLevel(rows, levels.length);
  const ended = [...planned];

  for (const [level, atLevel] of planned.entries()) {
    if (!atLevel) for (const i of byLevel[level]) complete.copy(rows, i);
    if (!atLevel?.plan || problems.errors >= errorsBefore + MOST_PLAN_ERRORS) continue;

    // A test that groups share is run once, in the turn of its first.
    const at = testAt(level, atLevel.scheme, atLevel.plan, levels);
    const sharing = levelsSharing(at);
    if (level !== Math.min(...sharing)) continue;

    const indices = sharing.flatMap((each) => byLevel[each]);
    const stop = applyPlan(at, rows, indices, seed, complete, problems);
    for (const each of sharing) ended[each] = { ...atLevel, stop };
  }
  if (rows.weight) refuseSuppliedSurvivors(complete, planned, problems);
  return { rows: complete, planned: ended };
}
