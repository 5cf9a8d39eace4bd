// Draws failures from a model at one point and one stress level.
import type { Random } from "../../math/random";
import type { JointLifetime } from "./joint-lifetime";
import type { LifetimeModel } from "./model";

/** A source of failures. Independent causes each have one; dependent causes have one for the whole unit. */
interface Clock {
  joint: JointLifetime;
  inputs: Float64Array;
  /** The age at which the cumulative hazard reaches a value. `near` is where to start looking. */
  age(hazard: number, near?: number): number;
}

const NO_CLOCK = -1;
/** Leaves a draw that rounding could decide to the ages themselves. */
const JUST_UNDER = 1 - 1e-6;

function clocksOf(model: LifetimeModel, x: Float64Array, level: number): Clock[] {
  const lifetimes = model.copula ? [model.atLevel(level)] : model.causes.map((_, j) => model.atLevel(level, 1 << j));
  return lifetimes.map((lifetime) => {
    const { joint } = lifetime;
    const inputs = lifetime.inputsAt(x).slice();
    return { joint, inputs, age: joint.ages(inputs) };
  });
}

export class FailureSampler {
  /** The cause of the failure last drawn. */
  cause = 0;
  private readonly clocks: Clock[];
  /** For each clock: the cumulative hazard and time of its next event, and the units at risk when that was drawn. */
  private readonly hazards: Float64Array;
  private readonly times: Float64Array;
  private readonly atRisk: Float64Array;
  /** The clock whose event was used last. Its next is drawn only when the number of units left is known. */
  private spent = NO_CLOCK;
  /** Working space for `drawCause`. */
  private readonly shares: Float64Array;

  constructor(model: LifetimeModel, x: Float64Array, level: number) {
    this.clocks = clocksOf(model, x, level);
    this.hazards = new Float64Array(this.clocks.length);
    this.times = new Float64Array(this.clocks.length);
    this.atRisk = new Float64Array(this.clocks.length);
    this.shares = new Float64Array(model.causes.length);
  }

  /** Starts a test of this many new units. */
  begin(units: number, random: Random): void {
    for (let clock = 0; clock < this.clocks.length; clock++) {
      this.hazards[clock] = 0;
      this.times[clock] = 0;
      this.advance(clock, units, random);
    }
    this.spent = NO_CLOCK;
  }

  /** The time of the next failure in the test, among the units that are left. */
  next(alive: number, random: Random): number {
    const { times, atRisk } = this;
    for (;;) {
      if (this.spent !== NO_CLOCK) this.advance(this.spent, alive, random);
      const clock = this.earliestClock();
      this.spent = clock;
      if (!(times[clock] < Infinity)) return Infinity;

      // An event that was drawn for more units than are left is kept with the chance that it befalls one of them.
      const kept = atRisk[clock] === alive || random.uniform() * atRisk[clock] < alive;
      if (kept) return this.fail(clock, times[clock], random);
    }
  }

  /** A chance with which each clock, at the least, outlasts this age. */
  leastSurvival(age: number): number {
    const hazards = this.clocks.map(({ joint, inputs }) => joint.cumulativeHazard(inputs, age));
    return JUST_UNDER * Math.exp(-Math.max(...hazards));
  }

  /**
   * The failure time of one unit that has reached the entry age; +∞ if that is after `end`.
   * Given the `leastSurvival` at the end, it spares itself the ages of most survivors.
   */
  unit(entry: number, end: number, random: Random, leastSurvival = 0): number {
    let earliest = 0;
    let time = Infinity;
    for (let clock = 0; clock < this.clocks.length; clock++) {
      const survival = random.uniform();
      if (survival < leastSurvival) continue;

      const { joint, inputs, age } = this.clocks[clock];
      const own = age(joint.cumulativeHazard(inputs, entry) - Math.log(survival));
      if (own < time) {
        earliest = clock;
        time = own;
      }
    }
    return time <= end && time < Infinity ? this.fail(earliest, time, random) : Infinity;
  }

  /** Balakrishnan and Sandhu's spacing: among r units, the cumulative hazard moves on by an exponential over r. */
  private advance(clock: number, units: number, random: Random): void {
    this.atRisk[clock] = units;
    this.hazards[clock] += random.exponential() / units;
    this.times[clock] = this.clocks[clock].age(this.hazards[clock], this.times[clock]);
  }

  private earliestClock(): number {
    const { times } = this;
    let earliest = 0;
    for (let clock = 1; clock < times.length; clock++) {
      if (times[clock] < times[earliest]) earliest = clock;
    }
    return earliest;
  }

  /** Settles the cause of a failure, and gives its time back. */
  private fail(clock: number, time: number, random: Random): number {
    const source = this.clocks[clock];
    this.cause = source.joint.copula ? this.drawCause(source, time, random) : clock;
    return time;
  }

  /** Among dependent causes, cause j has the chance g_j(t)/Σg(t), where g_j is its sub-density. */
  private drawCause({ joint, inputs }: Clock, time: number, random: Random): number {
    const { shares } = this;
    let largest = -Infinity;
    for (let j = 0; j < shares.length; j++) {
      shares[j] = joint.logValue(inputs, 1 << j, time) || -Infinity;
      largest = Math.max(largest, shares[j]);
    }

    let runningTotal = 0;
    for (let j = 0; j < shares.length; j++) {
      runningTotal += Math.exp(shares[j] - largest);
      shares[j] = runningTotal;
    }

    const chosen = random.uniform() * runningTotal;
    let cause = 0;
    while (cause < shares.length - 1 && shares[cause] < chosen) cause++;
    return cause;
  }
}
