// A posterior, with what must be known of it before it is sampled: where its mass lies, and whether that is finite.
import type { Estimate } from "../../fitting/estimate";
import { LogPosterior } from "./log-posterior";
import { findModes, type Mode } from "./modes";
import { isProper } from "./prior";
import { unheldParameters } from "./ridges";

export class Posterior extends LogPosterior {
  /** Highest first; none if the posterior has no value at any starting point. */
  modes(estimate: Estimate): Mode[] {
    return findModes(this, estimate);
  }

  /** The free parameters (by index) along which the posterior never falls away from this mode. */
  unheld(mode: Mode): number[] {
    return unheldParameters(this, mode);
  }

  /** Where the unheld parameters have only improper priors, there is no posterior at all. */
  exists(unheld: readonly number[]): boolean {
    return unheld.length === 0 || unheld.some((k) => isProper(this.priors[k]));
  }
}
