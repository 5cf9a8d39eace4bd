// Climbs the log-likelihood of one sample, from one start at a time.
import { Newton, type Ending } from "../math/newton";
import type { Component, FitProblem, Starts, Surface } from "../models/problem";

const MOST_STEPS = 300;

export class Climber<Data = unknown> {
  readonly surface: Surface<Data>;
  /** Holds the value, the covariance and the path of the last climb. */
  readonly newton: Newton;
  private knownStarts: Starts | undefined = undefined;

  constructor(private readonly problem: FitProblem<Data>) {
    this.surface = problem.surface();
    this.newton = new Newton(this.surface.units);
  }

  load(data: Data): this {
    this.surface.load(data);
    this.knownStarts = undefined;
    return this;
  }

  /** Made when first needed, which for most replicates is never. */
  get starts(): Starts {
    this.knownStarts ??= this.surface.starts();
    return this.knownStarts;
  }

  /** Moves the part's coordinates of x uphill, in place. It gives up on a summit that is below `floor`. */
  climb(x: Float64Array, part: Component, floor = -Infinity, steps = MOST_STEPS): Ending {
    const ending = this.newton.climb(this.surface.likelihood, x, part.coordinates, steps, floor);
    const hasStopped = ending === "peak" || ending === "level";
    return hasStopped && this.problem.edge?.isReached(x) ? "rising" : ending;
  }
}
