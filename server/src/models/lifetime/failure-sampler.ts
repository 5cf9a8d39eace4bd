// Draws failures from a model at one point and one stress level.
import type { Random } from "../../math/random";
import type { JointLifetime } from "./joint-lifetime";
import type { LifetimeModel } from "./model";

/** A law with its inputs and inverse. Independent causes each have one; dependent causes have one for the whole unit. */
interface Clock {
  law: JointLifetime;
  inputs: Float64Array;
  age(hazard: number, near?: number): number;
}

export class FailureSampler {
  /** The cause of the failure last drawn. */
  cause = 0;
  private readonly clocks: Clock[];
  /** For each clock: the cumulative hazard and time of its next event, and the units at risk when that was drawn. */
  private readonly hazards: Float64Array;
  private readonly times: Float64Array;
  private readonly atRisk: Float64Array;
  private readonly shares: Float64Array;
  private pending = -1;

  constructor(model: LifetimeModel, x: Float64Array, level: number) {
    const views = model.copula ? [model.atLevel(level)] : model.causes.map((_, j) => model.atLevel(level, 1 << j));
    this.clocks = views.map((view) => {
      const inputs = view.inputsAt(x).slice();
      return { law: view.joint, inputs, age: view.joint.ages(inputs) };
    });
    [this.hazards, this.times, this.atRisk] = [0, 1, 2].map(() => new Float64Array(views.length));
    this.shares = new Float64Array(model.causes.length);
  }

  /** Starts a test of this many new units. */
  begin(units: number, random: Random): void {
    for (let c = 0; c < this.clocks.length; c++) {
      this.hazards[c] = this.times[c] = 0;
      this.advance(c, units, random);
    }
    this.pending = -1;
  }

  /** Balakrishnan and Sandhu's spacing: among r units, the cumulative hazard moves on by an exponential over r. */
  private advance(c: number, units: number, random: Random): void {
    this.atRisk[c] = units;
    this.times[c] = this.clocks[c].age((this.hazards[c] += random.exponential() / units), this.times[c]);
  }

  /** The next failure in the test. A clock's event was drawn for more units than are now left, so it is kept with that chance. */
  next(alive: number, random: Random): number {
    const { times, atRisk } = this;
    for (;;) {
      if (this.pending >= 0) this.advance(this.pending, alive, random);
      let first = 0;
      for (let c = 1; c < times.length; c++) if (times[c] < times[first]) first = c;
      this.pending = first;
      if (!(times[first] < Infinity)) return Infinity;
      if (atRisk[first] === alive || random.uniform() * atRisk[first] < alive) {
        return this.fail(first, times[first], random);
      }
    }
  }

  /** The failure time of one unit that has reached the entry age; +∞ if that is after `end`. */
  unit(entry: number, end: number, random: Random): number {
    let first = 0;
    let time = Infinity;
    for (let c = 0; c < this.clocks.length; c++) {
      const { law, inputs, age } = this.clocks[c];
      const own = age(law.cumulativeHazard(inputs, entry) + random.exponential());
      if (own < time) {
        first = c;
        time = own;
      }
    }
    return time <= end && time < Infinity ? this.fail(first, time, random) : Infinity;
  }

  /** With a copula, the cause is drawn as g_j(t)/Σg(t). */
  private fail(clock: number, time: number, random: Random): number {
    const { law, inputs } = this.clocks[clock];
    const { shares } = this;
    this.cause = clock;
    if (!law.copula) return time;
    let top = -Infinity;
    let total = 0;
    for (let j = 0; j < shares.length; j++) {
      top = Math.max(top, (shares[j] = law.logValue(inputs, 1 << j, time) || -Infinity));
    }
    for (let j = 0; j < shares.length; j++) shares[j] = total += Math.exp(shares[j] - top);
    const chosen = random.uniform() * total;
    while (this.cause < shares.length - 1 && shares[this.cause] < chosen) this.cause++;
    return time;
  }
}
