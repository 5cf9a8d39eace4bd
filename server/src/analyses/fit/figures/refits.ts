// What the figures that refit the model share: profiles, the contour, and sensitivity to tau.
import { LOG, type Link } from "../../../math/link";
import { spansOver, type AxisPlan } from "../../../report/figure";

/** These figures refit many times. On more rows than this they would be slow, and the profiles plain parabolas. */
export const MOST_ROWS_REFITTED = 10_000;

const LOG_AXIS_RATIO = 8;

/** Logarithmic for a positive quantity whose values range widely. */
export function quantityAxis({ name, link }: { name: string; link: Link }, values: readonly number[]): AxisPlan {
  const positive = values.filter((value) => value > 0 && value < Infinity);
  return { label: name, scale: link === LOG && spansOver(positive, LOG_AXIS_RATIO) ? "log" : "linear" };
}
