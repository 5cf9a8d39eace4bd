// The distances of a fit from its own data, measured once and given p-values later.
import type { Goodness } from "../../api/results";
import { tally } from "../../data/rows";
import type { Fit } from "../fitted";
import { GoodnessMeter } from "./meter";

/** The observed statistics are worth a finer incidence curve than each replicate's. */
const FINE_PANELS = 256;

/** The number of units at a level, or in all, if they are a complete sample. */
function completeSize({ model, rows, counts }: Fit, level: number | undefined): number | undefined {
  const atLevel = (i: number): boolean => rows.level[i] === level;
  const { units, censored, truncated } =
    level === undefined ? counts : tally(rows.filter(atLevel), model.causes.length);
  return censored === 0 && !truncated ? units : undefined;
}

export class ObservedDistances {
  readonly areDefined: boolean;
  private readonly meter: GoodnessMeter;
  private readonly record: Float64Array;

  constructor(readonly fit: Fit) {
    const { model, estimate, rows, counts } = fit;
    this.areDefined = estimate.status === "converged" && !counts.inspected && !counts.weighted;
    this.meter = new GoodnessMeter(model, counts, FINE_PANELS);
    this.record = new Float64Array(this.meter.width).fill(NaN);
    if (this.areDefined) this.meter.measure(rows, estimate.x, this.record);
  }

  /** `simulated` holds a record for each replicate. */
  against(simulated: Float64Array = new Float64Array(0)): Goodness {
    return this.meter.result(this.record, simulated, (level) => completeSize(this.fit, level));
  }
}
