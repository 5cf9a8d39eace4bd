// Runs a plan over the data: to check that they could have come from it and add its survivors, or to impose it on complete data.
import { Random, subkey } from "../math/random";
import { sortOrder } from "../math/summary";
import type { Plan } from "../language/check/scheme";
import { counted, insertLines, plain, type Fix, type Problems } from "../language/problems";
import type { SchemeBlock } from "../language/study";
import type { Rows } from "../data/rows";
import { deadline, PlanRunner, SAME_TIME, termsIn, type Stop } from "./runner";

export interface PlanAtLevel {
  scheme: SchemeBlock;
  plan: Plan;
  level: number;
  /** "" where the study has one level. */
  label: string;
}

class Mismatch {
  constructor(
    readonly message: string,
    readonly fixes: Fix[] = [],
  ) {}
}

function describeStop(plan: Plan, stop: Stop): string {
  const term = termsIn(plan.stop).find(({ label }) => label === stop.by);
  if (!term) return `${plain(stop.time)}, when no unit is left`;
  const setting = plan.type === "custom" ? term.label : `${term.label} = ${plain(term.value)}`;
  return term.kind === "time" ? setting : `failure ${setting}, at ${plain(stop.time)}`;
}

/** Survivors that the data list must be the plan's, and then count once. */
function compareSurvivors(rows: Rows, listed: readonly number[], planned: ReadonlyMap<number, number>): void {
  const found = new Map<number, number>();
  const times = [...planned.keys()];
  for (const i of listed) {
    const time = planned.has(rows.time[i])
      ? rows.time[i]
      : (times.find((each) => Math.abs(each - rows.time[i]) <= 1e3 * SAME_TIME * each) ?? rows.time[i]);
    found.set(time, (found.get(time) ?? 0) + rows.count[i]);
    if (!planned.has(time)) break;
  }
  for (const [time, units] of found) {
    if (planned.get(time) === units) continue;
    throw new Mismatch(
      `The data list ${counted(units, "survivor")} at ${plain(time)}, but the plan withdraws ${planned.get(time) ?? "none"} there.\nCorrect the plan, or list only the failures: the plan supplies the survivors.`,
    );
  }
}

function checkShape(
  { scheme, plan }: PlanAtLevel,
  rows: Rows,
  indices: readonly number[],
  failed: number,
  survived: number,
): void {
  const counts =
    termsIn(plan.stop).some(({ kind, value }) => kind === "failure" && value < plan.n) || plan.removals.length > 0;
  if (indices.some((i) => rows.entry[i] > 0 || ((counts || scheme.impose) && rows.after[i] < rows.time[i]))) {
    throw new Mismatch(
      "This plan watches every unit from age 0 and needs exact failure times, but the data have late entries or inspections.\nRemove the scheme, and list the survivors in the data.",
    );
  }
  if (scheme.impose && survived > 0) {
    throw new Mismatch(
      `impose needs complete data, but these have ${counted(survived, "survivor")}.\nRemove impose if the data already come from this plan.`,
    );
  }
  if (scheme.impose && failed !== plan.n) {
    throw new Mismatch(
      `impose needs the failure times of all n = ${plan.n} units, but the data have ${failed}.\nSet n = ${failed}, or remove impose if the data already come from this plan.`,
    );
  }
  if (failed > plan.n) {
    throw new Mismatch(
      `The data have ${counted(failed, "failure")}, but only n = ${plan.n} units were on test.\nCorrect n.`,
    );
  }
}

function run(at: PlanAtLevel, rows: Rows, indices: readonly number[], seed: number, out: Rows): Stop {
  const { scheme, plan, level } = at;
  const failed = indices.filter((i) => rows.causes[i] !== 0);
  const listed = indices.filter((i) => rows.causes[i] === 0);
  const units = (of: readonly number[]): number => of.reduce((sum, i) => sum + rows.count[i], 0);
  const total = units(failed);
  checkShape(at, rows, indices, total, units(listed));
  const order = Array.from(sortOrder(Float64Array.from(failed, (i) => rows.time[i])), (k) => failed[k]);
  const random = new Random(subkey(seed, "impose"), level);
  const planned = new Map<number, number>();
  let place = 0;
  let usedInRow = 0;
  let left = total;
  let copied = -1;
  const pass = (): void => {
    left--;
    if (++usedInRow === rows.count[order[place]]) [place, usedInRow] = [place + 1, 0];
  };
  const stop = new PlanRunner(plan).run({
    next: (alive) => {
      // Each unit still to come is equally likely to be one of those that were not withdrawn.
      while (scheme.impose && left > alive && random.uniform() * left >= alive) pass();
      return left > 0 ? rows.time[order[place]] : Infinity;
    },
    observe: () => {
      if (copied === place && out.causes[out.length - 1] !== 0) out.count[out.length - 1]++;
      else out.copy(rows, order[(copied = place)], 1);
      pass();
    },
    withdraw: (time, count) => {
      planned.set(time, (planned.get(time) ?? 0) + count);
      out.add(time, 0, count, level);
    },
  });
  if (stop.time === Infinity) {
    const needed = termsIn(plan.stop)
      .filter(({ kind, value }) => kind === "failure" && deadline(plan.stop, value) < Infinity)
      .sort((a, b) => a.value - b.value)[0];
    throw new Mismatch(
      `This plan cannot stop before failure ${plan.type === "custom" ? needed.value : `${needed.label} = ${needed.value}`}, but the data have ${counted(total, "failure")}.\nAdd the missing failures, or correct the plan.`,
    );
  }
  if (left > 0 && !scheme.impose) {
    const complete = total === plan.n && listed.length === 0;
    throw new Mismatch(
      `The test stops at ${describeStop(plan, stop)}, but the data go on: failure ${stop.failures + 1} of ${total} is at ${plain(rows.time[order[place]])}.\n${complete ? "These data are complete; to censor them by this plan, add impose = true." : "Correct the plan, or remove the later failures."}`,
      complete ? [insertLines("Add impose = true", scheme.open, ["impose = true"])] : [],
    );
  }
  compareSurvivors(rows, listed, planned);
  return stop;
}

/** Adds one level's failures and survivors to `out`. */
export function applyPlan(
  at: PlanAtLevel,
  rows: Rows,
  indices: readonly number[],
  seed: number,
  out: Rows,
  problems: Problems,
): Stop | undefined {
  try {
    return run(at, rows, indices, seed, out);
  } catch (fault) {
    if (!(fault instanceof Mismatch)) throw fault;
    const message = at.label
      ? `At stress ${at.label}: ${fault.message[0].toLowerCase()}${fault.message.slice(1)}`
      : fault.message;
    return problems.error("plan-mismatch", at.scheme.span, message, ...fault.fixes);
  }
}
