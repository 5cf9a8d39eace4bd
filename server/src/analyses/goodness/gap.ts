// Where the data and the fit part: the share failed by each, at the age where that is clearest.
import type { Gap } from "../../api/results";
import { range, spread } from "../../math/sequences";
import { lifeTerm, MOST_LEVELS_LISTED } from "../../models/lifetime/life-quantities";
import { chosenSteps, ProductLimit } from "../../models/lifetime/product-limit";
import { intervalOf } from "../../models/lifetime/rounding";
import { turnbull } from "../../models/lifetime/turnbull";
import { valueOf } from "../../models/quantity";
import type { Fit } from "../fitted";
import { LifeTable } from "./life-table";
import { rowsAsSeen, type Unrounded } from "./unrounded";

interface Checkpoint extends Gap {
  se: number;
}

/** The share failed by an age, with no model. */
type Reading = Pick<Checkpoint, "age" | "data" | "se">;

const MOST_CHECKPOINTS = 100;
/** A gap is slight if it is under both of these: a share of all units, and a share of those failed by then. */
const SLIGHT_GAP = 0.02;
const SLIGHT_RATIO = 0.1;
/** Before this share of the failures, a gap is weighed against that share. */
const EARLIEST_SHARE = 0.01;
/** A gap within this many standard errors may be chance, at one of so many checkpoints. */
const CLEAR_GAP = 3;

function readingsAt({ model, rows, counts }: Fit, level: number, cause: number | undefined): Reading[] {
  if (counts.inspected) {
    const { at, survival } = turnbull(rows, level);
    return spread(at.length, MOST_CHECKPOINTS).map((k) => ({ age: at[k], data: 1 - survival[k], se: 0 }));
  }

  const { steps } = chosenSteps(rows, model.causes.length, level, (length) => spread(length, MOST_CHECKPOINTS));
  // The estimate falls to 0 if the last unit fails, however many were censored before it.
  const telling = steps.length > 1 ? steps.filter(({ survival }) => survival[1] > 0) : steps;
  return telling.map(({ at, se, survival, incidence }) => {
    const failed = 1 - survival[1];
    const data = cause === undefined ? failed : incidence[cause][1];
    return { age: at, data, se: se * Math.sqrt(data / failed) };
  });
}

function checkpointsAt(fit: Fit, { x, rounding }: Unrounded, level: number, cause?: number): Checkpoint[] {
  const { model, rows } = fit;
  const { first, last, units } = new ProductLimit(rows, 0, level);
  const lifetime = model.atLevel(level);
  const names = { level: model.levels[level].label || undefined, cause: model.causes[cause ?? -1]?.name };

  return readingsAt(fit, level, cause).map(({ age: recorded, data, se }) => {
    const age = rounding ? Math.min(last, intervalOf(recorded, rounding)[1]) : recorded;
    const share = valueOf(
      lifeTerm(cause === undefined ? "unreliability" : "incidence", lifetime, age, cause, first),
      x,
    );
    const middle = (data + share) / 2;
    return { age, ...names, data, fit: share, se: Math.max(se, Math.sqrt((middle * (1 - middle)) / units)) };
  });
}

function checkpointsOf(fit: Fit, judged: Unrounded, cause?: number): Checkpoint[] {
  const { model } = fit;
  if (model.levels.length <= MOST_LEVELS_LISTED) {
    return range(model.levels.length).flatMap((level) => checkpointsAt(fit, judged, level, cause));
  }

  const set = cause === undefined ? model.allCauses : 1 << cause;
  const table = new LifeTable({ model, x: judged.x, rows: rowsAsSeen(fit, judged) }, set);
  return table.bandEnds().map((end) => ({ age: NaN, cause: model.causes[cause ?? -1]?.name, ...end }));
}

const sizeOf = ({ data, fit }: Gap): number => Math.abs(data - fit);
const clarityOf = (point: Checkpoint): number => sizeOf(point) / point.se;

/** Of the unit, or of one cause. It `matters` if it is both clear and more than slight. */
export function clearestGap(fit: Fit, judged: Unrounded, cause?: number): { gap?: Gap; matters: boolean } {
  const points = checkpointsOf(fit, judged, cause).filter((point) => clarityOf(point) >= 0);
  points.sort((a, b) => clarityOf(b) - clarityOf(a));

  const earliest = EARLIEST_SHARE * Math.max(...points.map((point) => point.fit));
  const toleranceAt = (point: Gap): number => Math.min(SLIGHT_GAP, SLIGHT_RATIO * Math.max(earliest, point.fit));
  const telling = points.find((point) => clarityOf(point) > CLEAR_GAP && sizeOf(point) > toleranceAt(point));

  const best: Checkpoint | undefined = telling ?? points[0];
  const gap = best && { age: best.age, level: best.level, cause: best.cause, data: best.data, fit: best.fit };
  return { gap, matters: telling !== undefined };
}
