// One parameter of each cause, its anchor, is solved so that the model expects as many failures as were seen.
import { membersOf, type Rows } from "../../../data/rows";
import { increasingRoot } from "../../../math/roots";
import { coordinatesByGroup } from "../components";
import { traitsOf, type AnchorTrait } from "../family-traits";
import type { Likelihood } from "../likelihood";
import type { Component, LifetimeModel } from "../model";
import { logHazardSlope } from "../proportional";

export interface Anchor extends AnchorTrait {
  knob: number[];
  /** Of the cause's log hazard along the knob, where that is one number and the knob moves nothing else. */
  slope: number | undefined;
}

/** The failures to expect of a cause that had none. */
const NEXT_TO_NONE = 1e-12;
const FOR_NONE_IN_GROUP = 0.1;
/** Both in units. */
const FURTHEST_STEP = 1e4;
const TOLERANCE = 1e-4;
/** Newton's first step solves for a multiplier exactly, so one of up to this length needs no check. */
const TOLERANCE_FOR_MULTIPLIER = 4;
/** Expected failures are read from their difference from those seen only if the two are within this factor. */
const MOST_MISMATCH = 1e5;

/** Levels at which an anchor has the same coordinates, and so is solved as one. */
interface Stratum {
  knob: number[];
  /** Absent for all of them. */
  levels: number[] | undefined;
  failures: number;
  /** The failures to expect if there were none. */
  forNone: number;
}

/** A knob that only multiplies hazards. Its share of the log-likelihood is failures · log Λ − Λ. */
interface Factor {
  knob: number[];
  failures: number;
  /** Of log Λ. */
  slope: number;
}

export class Anchors {
  /** A cause has none if all the parameters that could serve are held fixed. */
  readonly byCause: (Anchor | undefined)[];
  /** By cause: one for each group where the anchor differs between them, and else one. */
  private readonly strata: Stratum[][];
  /** Room for a value and its slope in each input. */
  private readonly sum: Float64Array;
  private knownExposure: Map<number, Float64Array> | undefined = undefined;

  constructor(
    private readonly likelihood: Likelihood,
    private readonly rows: Rows,
    private readonly units: Float64Array,
    scope: Component,
  ) {
    const { model } = likelihood;
    this.byCause = anchorsOf(model, scope);
    this.strata = this.byCause.map((anchor, cause) => (anchor ? this.strataOf(anchor, cause, scope) : []));
    this.sum = new Float64Array(likelihood.sumLength);
  }

  /** Moves a cause's anchor in x until its expected failures are those seen; to nearly none, if none were. */
  solve(x: Float64Array, cause: number): void {
    const anchor = this.byCause[cause];
    if (!anchor) return;

    for (const stratum of this.strata[cause]) this.solveIn(stratum, anchor, x, cause);
  }

  /** A function that solves these causes' anchors in x, and gives the log-likelihood there. */
  settler(causes: readonly number[]): (x: Float64Array) => number {
    const { likelihood } = this;
    const inTurn = (x: Float64Array): number => {
      for (const cause of causes) this.solve(x, cause);
      return likelihood.evaluate(x, 0);
    };

    const factors = this.factorsOf(causes);
    return factors ? (x) => settleFactors(factors, likelihood, x) ?? inTurn(x) : inTurn;
  }

  /** Nothing unless each anchor is a factor, with failures to go by. */
  private factorsOf(causes: readonly number[]): Factor[] | undefined {
    if (!this.likelihood.isSumOverCauses) return undefined;

    const factors: Factor[] = [];
    for (const cause of causes) {
      const slope = this.byCause[cause]?.slope;
      for (const { knob, failures } of this.strata[cause]) {
        if (slope === undefined || !(failures > 0)) return undefined;
        factors.push({ knob, failures, slope });
      }
    }
    return factors.length > 0 ? factors : undefined;
  }

  private strataOf({ knob, parameter }: Anchor, cause: number, scope: Component): Stratum[] {
    const { rows } = this;
    const { model, failures } = this.likelihood;
    const { conditions } = model;
    const seen = scope.levels ? failuresAt(scope.levels, cause, rows) : failures[cause];
    const whole = [{ knob, levels: scope.levels, failures: seen, forNone: NEXT_TO_NONE }];
    if (scope.levels || model.groups.length < 2) return whole;

    const byGroup = coordinatesByGroup([model.inputs[cause][parameter]], conditions);
    const knobs = byGroup.map((own) => [...own].filter((i) => knob.includes(i)));
    if (knobs.flat().length > knob.length) return whole;

    return knobs.map((own, group) => {
      const levels = conditions.levelsIn(group);
      // Next to none would put a group with no failures far out, where no climb could tell its way.
      return { knob: own, levels, failures: failuresAt(levels, cause, rows), forNone: FOR_NONE_IN_GROUP };
    });
  }

  private solveIn({ knob, levels, failures, forNone }: Stratum, anchor: Anchor, x: Float64Array, cause: number): void {
    const stride = anchor.direction * this.units[knob[0]];
    let taken = 0;
    const moveTo = (step: number): void => {
      for (const i of knob) x[i] += stride * (step - taken);
      taken = step;
    };

    const logSeen = Math.log(failures || forNone);
    const logExcess = (step: number, slope: number[]): number => {
      moveTo(step);
      const sum = this.sumLogSurvival(x, cause, levels);
      slope[0] = (stride * sum[1 + anchor.parameter]) / sum[0];
      return Math.log(Math.max(0, -sum[0])) - logSeen;
    };

    const isLinear = anchor.isMultiplier && !this.likelihood.model.conditions.hasSchedules;
    const root = increasingRoot(logExcess, 0, FURTHEST_STEP, isLinear ? TOLERANCE_FOR_MULTIPLIER : TOLERANCE);
    moveTo(Number.isFinite(root) ? root : 0);
  }

  /** Minus the failures expected of a cause, and then its slope in each parameter. Valid until the next call. */
  private sumLogSurvival(x: Float64Array, cause: number, levels: readonly number[] | undefined): Float64Array {
    const { sum } = this;
    this.knownExposure ??= exposureOf(this.rows);
    for (let k = 0; k < sum.length; k++) sum[k] = 0;
    for (const level of levels ?? this.knownExposure.keys()) {
      const rows = this.knownExposure.get(level);
      if (!rows) continue;

      const lifetime = this.likelihood.model.atLevel(level, 1 << cause);
      lifetime.joint.survival.sum(1)(lifetime.inputsAt(x), rows, 0, rows.length, sum);
    }
    return sum;
  }
}

/**
 * One pass over the rows serves for all of them, since the log-likelihood's slope in log Λ is failures − Λ.
 * Gives the log-likelihood once they are solved. Nothing, and no move, where that difference has too few digits.
 */
function settleFactors(factors: readonly Factor[], likelihood: Likelihood, x: Float64Array): number | undefined {
  let value = likelihood.evaluate(x, 1);
  const { gradient } = likelihood;
  for (const factor of factors) {
    const ratio = expectedOverSeen(factor, gradient);
    if (!(ratio < MOST_MISMATCH && ratio > 1 / MOST_MISMATCH && Number.isFinite(value))) return undefined;
  }

  for (const factor of factors) {
    const ratio = expectedOverSeen(factor, gradient);
    const logRatio = Math.log(ratio);
    for (const i of factor.knob) x[i] -= logRatio / factor.slope;
    value += factor.failures * (ratio - 1 - logRatio);
  }
  return value;
}

function expectedOverSeen({ knob, failures, slope }: Factor, gradient: Float64Array): number {
  let alongKnob = 0;
  for (const i of knob) alongKnob += gradient[i];
  return 1 - alongKnob / (slope * failures);
}

/** Every refit of a bootstrap asks for the same ones. */
const chosen = new WeakMap<Component, (Anchor | undefined)[]>();

function anchorsOf(model: LifetimeModel, scope: Component): (Anchor | undefined)[] {
  const anchors = chosen.get(scope) ?? model.causes.map((_, cause) => chooseAnchor(model, cause, scope));
  chosen.set(scope, anchors);
  return anchors;
}

/** The family's best that is free; one that no other cause shares, if there is one. */
function chooseAnchor(model: LifetimeModel, cause: number, scope: Component): Anchor | undefined {
  const knobOf = (parameter: number): number[] => {
    const { knob } = model.inputs[cause][parameter];
    return scope === model.whole ? knob : knob.filter((i) => scope.coordinates.includes(i));
  };
  const usable = traitsOf(model.families[cause])
    .anchors.map((anchor) => ({ ...anchor, knob: knobOf(anchor.parameter) }))
    .filter(({ knob }) => knob.length > 0);

  const owners = (i: number): number =>
    model.inputs.filter((inputs) => inputs.some(({ knob }) => knob.includes(i))).length;
  const best = usable.find(({ knob }) => owners(knob[0]) === 1) ?? usable.at(0);
  return best && { ...best, slope: logHazardSlope(model, cause, best, scope.levels) };
}

/** For each level, as a kernel's rows: the ages at which units leave, and with negative weights those of entry. */
function exposureOf(rows: Rows): Map<number, Float64Array> {
  const byLevel = new Map<number, number[]>();
  for (let i = 0; i < rows.length; i++) {
    // A failure between two inspections is put halfway.
    const exit = 0.5 * (rows.time[i] + rows.after[i]);
    const entry = rows.entry[i];
    if (!(exit > entry)) continue;

    const numbers = byLevel.get(rows.level[i]) ?? [];
    byLevel.set(rows.level[i], numbers);
    numbers.push(rows.count[i], exit, Math.log(exit));
    if (entry > 0) numbers.push(-rows.count[i], entry, Math.log(entry));
  }
  return new Map([...byLevel].map(([level, numbers]) => [level, Float64Array.from(numbers)]));
}

/** A masked failure counts for its candidates in equal parts. */
function failuresAt(levels: readonly number[], cause: number, rows: Rows): number {
  let failures = 0;
  for (let i = 0; i < rows.length; i++) {
    const isCounted = (rows.causes[i] >> cause) & 1 && levels.includes(rows.level[i]);
    if (isCounted) failures += rows.count[i] / membersOf(rows.causes[i]).length;
  }
  return failures;
}
