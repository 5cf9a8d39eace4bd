// Walks out along a profile to where its root reaches z: Newton's method, inside a bracket once there is one.
import type { ProfilePoint, Tether } from "./tether";

const MOST_TURNS = 60;
/** Climbs that found no point. */
const MOST_LOSSES = 8;
/** A step that advances by less than this share of its length has stalled. */
const STALL = 0.02;
const MOST_STALLS = 3;
const MOST_STALLS_IN_BRACKET = 5;
/** In standard errors. */
const NARROWEST_BRACKET = 1e-6;

/** A root this near z may be corrected by its slope; one that is `ON_TARGET` needs next to no correction. */
const NEAR_TARGET = 2e-3;
const ON_TARGET = 3e-4;
/** The largest correction, as a share of the way from the estimate, and a negligible one, in standard errors. */
const MOST_CORRECTION = 0.02;
const SLIGHT_CORRECTION = 1e-3;

/** The profile is level if a stride of this share of the whole way closes less than this share of the gap to z. */
const LONG_STRIDE = 0.3;
const LEVEL = 1e-3;

/** Distances from the estimate, on the link's scale. */
interface Distances {
  firstStep: number;
  /** Past this, a level profile is taken to stay level. */
  far: number;
  /** Past this, the range has ended. */
  limit: number;
}

/** On a log-like scale a few units are a long way; a plain scale has only the standard error to go by. */
function distancesOf({ term, se }: Tether, z: number): Distances {
  if (term.link.isIdentity) return { firstStep: 2 * z * se, far: 20 * se, limit: 1e7 * se };
  return { firstStep: Math.min(3, 2 * z * se), far: 12, limit: 700 };
}

/** Where the root first reaches z on one side (±1) of a start: ±∞ if it never does, NaN if the trace is lost. */
export function crossing(tether: Tether, start: ProfilePoint, side: number, z: number): number {
  tether.hasMetSpike = false;
  return new Walk(tether, start, side, z).toEnd();
}

/** Each step that can settle the matter gives the end if it has, and nothing if the walk must go on. */
class Walk {
  private readonly distances: Distances;
  /** The furthest point whose root is below z. */
  private inner: ProfilePoint;
  /** The latest point whose root is above z. With `inner`, it brackets the end. */
  private outer: ProfilePoint | undefined = undefined;
  private latest: ProfilePoint;
  /** The longest step allowed. */
  private reach: number;
  private losses = 0;
  private stalls = 0;

  constructor(
    private readonly tether: Tether,
    start: ProfilePoint,
    private readonly side: number,
    private readonly z: number,
  ) {
    this.distances = distancesOf(tether, z);
    this.inner = start;
    this.latest = start;
    this.reach = this.distances.firstStep;
  }

  toEnd(): number {
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const end = this.takeStep();
      if (end !== undefined) return end;
    }
    return this.outer?.u ?? NaN;
  }

  private takeStep(): number | undefined {
    const { inner, outer, latest, side, z } = this;
    const room = outer ? this.pastInner(outer) : this.reach;
    const newtonStep = this.pastInner(latest) + (z - latest.root) / latest.slope;
    const step = this.safeStep(newtonStep, room);

    const from = outer && step > room / 2 ? outer : inner;
    const pull = step === newtonStep ? z * latest.slope : 0;
    const point = this.tether.pointNear(inner.u + side * step, from, side, pull);
    if (!point) return this.backOff(step);

    this.latest = point;
    return this.endBeside(point) ?? this.narrow(point, step) ?? this.endAtJump();
  }

  private pastInner({ u }: ProfilePoint): number {
    return this.side * (u - this.inner.u);
  }

  /** Newton's step if it lands in the room that is left; else half the bracket, or with none the whole reach. */
  private safeStep(newtonStep: number, room: number): number {
    const fits = this.latest.slope > 0 && newtonStep > 0 && newtonStep < room;
    if (fits) return Math.min(this.reach, newtonStep);
    return this.outer ? Math.min(this.reach, room / 2) : this.reach;
  }

  /** So far out that, if the trace can go no further, it is the digits that have run out. */
  private isWellOut(distance: number): boolean {
    return distance > this.distances.far / 3;
  }

  /** After a step that found no point. */
  private backOff(step: number): number | undefined {
    this.losses++;
    this.reach = step / 3;
    if (this.losses <= MOST_LOSSES) return undefined;

    // The likelihood has no bound at a spike, so nothing beyond one can be ruled out.
    if (this.tether.hasMetSpike) return this.outer?.u ?? this.side * Infinity;

    const isOpen = !this.outer && this.isWellOut(Math.abs(this.inner.u - this.tether.centre));
    return isOpen ? this.side * Infinity : NaN;
  }

  /** The end, if the point is so near it that the slope covers the rest of the way. */
  private endBeside({ u, root, slope }: ProfilePoint): number | undefined {
    const { centre, se } = this.tether;
    const gap = this.z - root;
    const isNear = Math.abs(gap) < NEAR_TARGET && slope > 0 && gap / slope < MOST_CORRECTION * Math.abs(u - centre);
    if (!isNear) return undefined;

    const end = u + (this.side * gap) / slope;
    return Math.abs(gap) < ON_TARGET || Math.abs(end - u) < SLIGHT_CORRECTION * se ? end : undefined;
  }

  /** Makes the point the outer or the inner one. */
  private narrow(point: ProfilePoint, step: number): number | undefined {
    if (point.root > this.z) {
      this.outer = point;
      return undefined;
    }

    const advance = this.pastInner(point);
    this.stalls = advance < STALL * step ? this.stalls + 1 : 0;
    const end = this.outer ? undefined : this.endWithoutCrossing(point, advance);

    if (advance > 0) this.inner = point;
    this.reach = Math.max(this.reach, 2 * step);
    return end;
  }

  /** The end, if the root will never reach z. */
  private endWithoutCrossing(point: ProfilePoint, advance: number): number | undefined {
    const { inner, side, z } = this;
    const { far, limit } = this.distances;
    const distance = side * (point.u - this.tether.centre);

    const isLongStride = distance > far && advance > LONG_STRIDE * distance;
    const isLevel = isLongStride && Math.abs(point.root - inner.root) < LEVEL * (z - point.root);
    if (isLevel || distance > limit) return side * Infinity;
    if (this.stalls <= MOST_STALLS) return undefined;

    // The quantity cannot go further. Near by, that is its own bound, as 0 is for a square.
    if (this.isWellOut(distance)) return side * Infinity;
    return advance > 0 ? point.u : inner.u;
  }

  /** Where the profile jumps between branches, the bracket closes on no root. Its outer side is the safe one. */
  private endAtJump(): number | undefined {
    const { outer } = this;
    if (!outer) return undefined;

    const hasClosed = this.pastInner(outer) < NARROWEST_BRACKET * this.tether.se;
    return hasClosed || this.stalls > MOST_STALLS_IN_BRACKET ? outer.u : undefined;
  }
}
