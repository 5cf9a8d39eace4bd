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
    const { newton, surface, problem } = this;
    let ending = newton.climb(surface.likelihood, x, part.coordinates, steps, floor);
    if (ending === "undefined" || ending === "abandoned") return ending;
    if (surface.isSpike?.(x, part)) return "spike";

    // The second climb only measures the same summit under its new labels.
    if (problem.labelling?.putInOrder(x)) ending = newton.climb(surface.likelihood, x, part.coordinates, steps);

    return this.isStoppedByEdge(x, ending) ? "rising" : ending;
  }

  private isStoppedByEdge(x: Float64Array, ending: Ending): boolean {
    return (ending === "peak" || ending === "level") && this.problem.edge?.isReached(x) === true;
  }
}
