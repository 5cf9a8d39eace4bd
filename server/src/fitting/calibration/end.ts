// One end of a calibrated interval: the value at which the profile's root meets the cut-off simulated there.
import { directionOf, tailOf } from "../confidence";
import type { Estimand } from "../intervals/method";
import { Profile } from "../profile";
import type { ProfilePoint } from "../profile/tether";
import { carriedCutoff, cutoffOf, type Cutoff } from "./cutoff";
import { Trial, type Simulation } from "./trial";

export interface CalibratedEnd {
  /** On the quantity's own scale. NaN where the profile could not be followed. */
  value: number;
  /** Its Monte Carlo error; 0 at the end of the quantity's range. */
  error: number;
}

/** A value tried, named by its signed root. */
interface Tried {
  root: number;
  cutoff: Cutoff;
  point: ProfilePoint;
}

/** The cut-off moves slowly with the value, so two or three trials are the rule. */
const MOST_TRIALS = 8;
/** Where the cut-off keeps pace with the root, the secant would leap. It takes at most this many steps at once. */
const LONGEST_LEAP = 3;
/** A gap is small within so many Monte Carlo errors, if that is also no more than this much of a root. */
const NEAR = { errors: 3, root: 0.15 };
/** A held fit that cannot be reached in one stride is approached in this many. */
const STRIDES = 8;

/** Positive while the value is not yet rejected. */
const gapOf = ({ root, cutoff }: Tried): number => cutoff.value - root;

/** One more step then closes the gap. From the second trial on that is a secant's, which can be trusted further. */
function isNearEnough(tried: readonly Tried[]): boolean {
  const latest = tried[tried.length - 1];
  const { error } = latest.cutoff;
  const bySecant = tried.length > 1 ? Math.min(NEAR.errors * error, NEAR.root) : 0;
  return Math.abs(gapOf(latest)) <= Math.max(error, bySecant);
}

class EndSearch {
  private readonly profile: Profile;
  private readonly tried: Tried[] = [];
  /** The last cut-off that was found from all the samples. */
  private simulated?: Cutoff;

  /** `side` is on the link's scale. */
  constructor(
    private readonly estimand: Estimand,
    private readonly simulation: Simulation,
    private readonly side: number,
  ) {
    const { fitter, estimate, term, delta } = estimand;
    this.profile = new Profile(fitter, estimate, term, delta.spread);
  }

  find(): CalibratedEnd {
    const { u: centre, spread } = this.estimand.delta;
    if (spread === 0) return this.endAt(centre, 0);

    let root = this.estimand.z;
    while (this.tried.length < MOST_TRIALS) {
      const u = this.valueAt(root);
      if (!Number.isFinite(u)) return this.endAt(u, 0);
      const point = this.heldAt(u);
      if (!point) return this.endAt(NaN, NaN);

      this.tried.push({ root, point, cutoff: this.cutoffAt(point) });
      root = this.nextRoot();
      if (isNearEnough(this.tried)) return this.endNear(root);
    }
    // The cut-off jumps, as it may where the count of failures changes. The rejected side of the jump is the safe one.
    return this.endNear(this.bracket().rejected ?? root);
  }

  /** Under strong bias a cut-off may be negative, and the end then lies on the other side of the estimate. */
  private valueAt(root: number): number {
    if (root === Infinity) return this.side * Infinity;
    return root >= 0 ? this.profile.end(this.side, root) : this.profile.end(-this.side, -root);
  }

  private heldAt(u: number): ProfilePoint | undefined {
    const direct = this.profile.heldAt(u, this.tried.at(-1)?.point);
    if (direct) return direct;

    const centre = this.estimand.delta.u;
    let point: ProfilePoint | undefined;
    for (let stride = 1; stride <= STRIDES; stride++) {
      point = this.profile.heldAt(centre + ((u - centre) * stride) / STRIDES, point);
    }
    return point;
  }

  private cutoffAt({ x }: ProfilePoint): Cutoff {
    const { simulation, estimand } = this;
    const trial = new Trial(simulation, estimand.term, x, this.side);
    const carried = this.simulated && carriedCutoff(trial, this.simulated);
    if (carried) return carried;

    this.simulated = cutoffOf(trial, simulation.replicates, tailOf(estimand.confidence));
    return this.simulated;
  }

  /** The nearest root that was rejected, and the furthest short of it that was not. */
  private bracket(): { accepted?: number; rejected?: number } {
    const rejected = Math.min(...this.tried.filter((each) => gapOf(each) < 0).map(({ root }) => root));
    const accepted = Math.max(...this.tried.map(({ root }) => root).filter((root) => root < rejected));
    return {
      accepted: Number.isFinite(accepted) ? accepted : undefined,
      rejected: Number.isFinite(rejected) ? rejected : undefined,
    };
  }

  /** How far the root must move to close a gap of 1, by the secant through the last two trials. */
  private leap(): number {
    const [previous, latest] = this.tried.slice(-2);
    if (!latest) return 1;

    const leap = (latest.root - previous.root) / (gapOf(previous) - gapOf(latest));
    return leap > 0 ? Math.min(leap, LONGEST_LEAP) : LONGEST_LEAP;
  }

  private nextRoot(): number {
    const latest = this.tried[this.tried.length - 1];
    const proposed = latest.root + this.leap() * gapOf(latest);
    const { accepted, rejected } = this.bracket();
    if (accepted === undefined || rejected === undefined) return proposed;
    return proposed > accepted && proposed < rejected ? proposed : (accepted + rejected) / 2;
  }

  /** The last trial was near enough to give the end's error. */
  private endNear(root: number): CalibratedEnd {
    const u = this.valueAt(root);
    if (!Number.isFinite(u)) return this.endAt(u, 0);

    const { cutoff, point } = this.tried[this.tried.length - 1];
    const errorInU = (cutoff.error * this.leap()) / point.slope;
    return this.endAt(u, Math.abs(errorInU * this.estimand.term.link.slope(u)));
  }

  private endAt(u: number, error: number): CalibratedEnd {
    return { value: this.estimand.term.link.inverse(u), error: Number.isNaN(u) ? NaN : error };
  }
}

/** `side` is −1 for the lower end and +1 for the upper. */
export function calibratedEnd(estimand: Estimand, simulation: Simulation, side: number): CalibratedEnd {
  return new EndSearch(estimand, simulation, side * directionOf(estimand.term.link)).find();
}
