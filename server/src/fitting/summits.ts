// The distinct local maxima that climbs from many starts have led to.
import type { Ending } from "../math/newton";
import type { Component } from "../models/problem";
import type { Climber } from "./climber";

export interface LocalMaximum {
  start: Float64Array;
  x: Float64Array;
  value: number;
  ending: Ending;
  /** At a peak, among the part's coordinates. */
  covariance?: Float64Array;
}

/** Lower summits are followed to their end only this far down: below it they are outside any interval. */
export const RIVAL_RANGE = 8;

const SAME_VALUE = 1e-5;
/** In units. */
const SAME_PLACE = 0.01;
/** At equal heights, a peak counts before a level stretch. */
const PEAK_BONUS = 1e-6;

const height = ({ value, ending }: LocalMaximum): number => value + (ending === "peak" ? PEAK_BONUS : 0);

export class Summits {
  /** Highest first. */
  readonly found: LocalMaximum[] = [];
  /** The first spike met. It is no summit, and matters only where there is none. */
  private spike?: LocalMaximum;

  constructor(
    readonly climber: Climber,
    readonly part: Component,
  ) {
    climber.surface.likelihood.part = part;
  }

  /** The summits, or failing those a spike. */
  get outcome(): LocalMaximum[] {
    return this.found.length === 0 && this.spike ? [this.spike] : this.found;
  }

  get best(): LocalMaximum | undefined {
    return this.found[0];
  }

  get bestValue(): number {
    return this.best?.value ?? -Infinity;
  }

  get bestPeak(): LocalMaximum | undefined {
    return this.found.find(({ ending }) => ending === "peak");
  }

  climbFrom(start: Float64Array): void {
    const { climber } = this;
    const x = start.slice();
    const ending = climber.climb(x, this.part, this.bestValue - RIVAL_RANGE);
    if (ending === "undefined" || ending === "abandoned") return;

    const summit: LocalMaximum = { start, x, value: climber.newton.value, ending, covariance: undefined };
    if (ending === "spike") this.spike ??= summit;
    if (ending === "spike" || this.found.some((other) => this.areSame(other, summit))) return;

    if (ending === "peak") summit.covariance = climber.newton.covariance.slice();
    this.found.push(summit);
    this.found.sort((a, b) => height(b) - height(a));
  }

  /** Only a peak has a place: climbs stop anywhere along a level stretch. */
  private areSame(a: LocalMaximum, b: LocalMaximum): boolean {
    const isAsHigh = Math.abs(a.value - b.value) < SAME_VALUE;
    if (!isAsHigh || a.ending !== b.ending) return false;
    if (a.ending !== "peak") return true;

    const { units } = this.climber.surface;
    return this.part.coordinates.every((i) => Math.abs(a.x[i] - b.x[i]) < SAME_PLACE * units[i]);
  }
}
