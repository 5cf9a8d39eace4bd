// One parameter of each cause, its anchor, is solved so that the model expects as many failures as were seen.
import type { Rows } from "../../../data/rows";
import { STRIDE } from "../../../families/age-rows";
import { LIMITS } from "../../../language/limits";
import { increasingRoot } from "../../../math/roots";
import { traitsOf } from "../family-traits";
import type { Likelihood } from "../likelihood";
import type { LifetimeModel } from "../model";

export interface Anchor {
  knob: number[];
  /** +1 if raising it raises the hazard, else −1. */
  direction: number;
  /** Its place among the family's parameters. */
  parameter: number;
}

/** The failures to expect of a cause that had none. */
const NEXT_TO_NONE = 1e-12;
/** Both in units. */
const FURTHEST_STEP = 1e4;
const TOLERANCE = 1e-4;
/** Room for a value and its slope in each parameter of any family. */
const SUM_LENGTH = 1 + LIMITS.builtParameters.most;

export class Anchors {
  /** A cause has none if all the parameters that could serve are held fixed. */
  readonly byCause: (Anchor | undefined)[];
  private readonly exposure: Float64Array[];
  private readonly sum = new Float64Array(SUM_LENGTH);

  constructor(
    private readonly likelihood: Likelihood,
    rows: Rows,
    private readonly units: Float64Array,
  ) {
    const { model } = likelihood;
    this.byCause = model.causes.map((_, cause) => chooseAnchor(model, cause));
    this.exposure = exposureOf(rows, model.levels.length);
  }

  /** Moves a cause's anchor in x until its expected failures are those seen; to nearly none, if none were. */
  solve(x: Float64Array, cause: number): void {
    const anchor = this.byCause[cause];
    if (!anchor) return;

    const stride = anchor.direction * this.units[anchor.knob[0]];
    let taken = 0;
    const moveTo = (step: number): void => {
      for (const i of anchor.knob) x[i] += stride * (step - taken);
      taken = step;
    };

    const logSeen = Math.log(this.likelihood.failures[cause] || NEXT_TO_NONE);
    const logExcess = (step: number, slope: number[]): number => {
      moveTo(step);
      const sum = this.sumLogSurvival(x, cause);
      slope[0] = (stride * sum[1 + anchor.parameter]) / sum[0];
      return Math.log(Math.max(0, -sum[0])) - logSeen;
    };

    const root = increasingRoot(logExcess, 0, FURTHEST_STEP, TOLERANCE);
    moveTo(Number.isFinite(root) ? root : 0);
  }

  /** Minus the failures expected of a cause, and then its slope in each parameter. Valid until the next call. */
  private sumLogSurvival(x: Float64Array, cause: number): Float64Array {
    const { sum } = this;
    sum.fill(0);
    this.exposure.forEach((rows, level) => {
      if (rows.length < STRIDE) return;

      const lifetime = this.likelihood.model.atLevel(level, 1 << cause);
      lifetime.joint.survival.sum(1)(lifetime.inputsAt(x), rows, 0, rows.length, sum);
    });
    return sum;
  }
}

/** The family's best that is free; one that no other cause shares, if there is one. */
function chooseAnchor(model: LifetimeModel, cause: number): Anchor | undefined {
  const usable = traitsOf(model.families[cause])
    .anchors.map((anchor) => ({ ...anchor, knob: model.inputs[cause][anchor.parameter].knob }))
    .filter(({ knob }) => knob.length > 0);

  const owners = (i: number): number =>
    model.inputs.filter((inputs) => inputs.some(({ knob }) => knob[0] === i)).length;
  return usable.find(({ knob }) => owners(knob[0]) === 1) ?? usable[0];
}

/** For each level, as a kernel's rows: the ages at which units leave, and with negative weights those of entry. */
function exposureOf(rows: Rows, levels: number): Float64Array[] {
  const byLevel = Array.from({ length: levels }, (): number[] => []);
  for (let i = 0; i < rows.length; i++) {
    // A failure between two inspections is put halfway.
    const exit = 0.5 * (rows.time[i] + rows.after[i]);
    const entry = rows.entry[i];
    if (!(exit > entry)) continue;

    const numbers = byLevel[rows.level[i]];
    numbers.push(rows.count[i], exit, Math.log(exit));
    if (entry > 0) numbers.push(-rows.count[i], entry, Math.log(entry));
  }
  return byLevel.map((numbers) => Float64Array.from(numbers));
}
