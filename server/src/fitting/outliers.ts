// Finds where the likelihood stays high far from its peak, so that a profile can look there for a higher branch.
import { bilinear } from "../math/linear";
import { spread } from "../math/sequences";
import type { Component, GridPoint } from "../models/problem";
import type { Climber } from "./climber";
import type { LocalMaximum } from "./summits";

/** Points further below the peak than this are outside the usual intervals. */
const OUTLIER_RANGE = 4;
const MOST_PER_GRID = 9;
/** A point is out of place if the parabola at the peak drops by over this many times its own drop, plus a margin. */
const DROP_FACTOR = 3;
const DROP_MARGIN = 2;

/** A spread of the high points of each grid on which any is out of place. */
export function outliersAround(peak: LocalMaximum, part: Component, climber: Climber): Float64Array[] {
  const { likelihood } = climber.surface;
  likelihood.evaluate(peak.x, 2);
  const hessian = likelihood.hessian.slice();

  const isOutOfPlace = ({ x, value }: GridPoint): boolean => {
    const offset = x.map((each, i) => each - peak.x[i]);
    const parabolaDrop = -0.5 * bilinear(offset, hessian, offset);
    return parabolaDrop > DROP_FACTOR * (peak.value - value) + DROP_MARGIN;
  };

  return climber.starts.grids(part).flatMap((grid) => {
    const high = grid.scan(peak.x).filter(({ value }) => peak.value - value < OUTLIER_RANGE);
    return high.some(isOutOfPlace) ? spread(high.length, MOST_PER_GRID).map((k) => high[k].x) : [];
  });
}
