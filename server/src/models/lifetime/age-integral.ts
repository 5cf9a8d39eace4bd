// Places the nodes of an integral over log age.
// They are spread as a sinh around the bulk, which resolves a narrow peak and reaches tails hundreds of e-folds long.
import { AGE, LOG_AGE, STRIDE, WEIGHT } from "../../families/age-rows";
import type { EachKernel } from "../../math/emit";
import { adapt, nodeAt, PANEL_NODES, weightAt } from "../../math/quadrature";

/** Ages stay within e^±700, where they are still numbers. */
export const LOG_AGE_LIMIT = 700;

/** Where on the log-age axis most units fail, and over what width. */
export interface Bulk {
  centre: number;
  width: number;
}

/** Where the first panels meet, in u. The log age is centre + width · sinh(u). */
const BREAKS = [-5, -2.5, -1, 0.5, 2, 4];
/** A break this near to an end of the range would only make a sliver. */
const LEAST_PANEL = 0.2;
/** A node with less than this share of the integral adds nothing. */
const NEGLIGIBLE_SHARE = 1e-17;

/** Rows over which the integrand sums to its integral between two log ages. */
export function integrationRows(
  integrand: EachKernel,
  inputs: Float64Array,
  from: number,
  to: number,
  bulk: Bulk,
): Float64Array {
  const panelRows = new Float64Array(PANEL_NODES * STRIDE);
  const measurePanel = (start: number, end: number, heights: Float64Array): void => {
    for (let k = 0; k < PANEL_NODES; k++) writeNode(panelRows, k * STRIDE, nodeAt(start, end, k), 1, bulk);
    integrand(inputs, panelRows, 0, panelRows.length, heights);
    for (let k = 0; k < PANEL_NODES; k++) heights[k] *= panelRows[k * STRIDE + WEIGHT];
  };
  const panels = adapt(measurePanel, firstBreaks(from, to, bulk)).filter(({ value }) => value > 0);

  // Nodes that add nothing are left out: so far out, a formula's derivatives may not be numbers.
  const negligible = NEGLIGIBLE_SHARE * panels.reduce((total, { value }) => total + value, 0);
  const rows = new Float64Array(panels.length * panelRows.length);
  let length = 0;
  for (const panel of panels) {
    for (let k = 0; k < PANEL_NODES; k++) {
      const weight = weightAt(panel.from, panel.to, k);
      if (panel.heights[k] * weight > negligible) {
        writeNode(rows, length, nodeAt(panel.from, panel.to, k), weight, bulk);
        length += STRIDE;
      }
    }
  }
  return rows.subarray(0, length);
}

function firstBreaks(from: number, to: number, { centre, width }: Bulk): number[] {
  const low = Math.asinh((Math.max(from, -LOG_AGE_LIMIT) - centre) / width);
  const high = Math.asinh((Math.min(to, LOG_AGE_LIMIT) - centre) / width);
  if (!(low < high)) return [];

  return [low, ...BREAKS.filter((u) => u > low + LEAST_PANEL && u < high - LEAST_PANEL), high];
}

/** The row's weight includes d(log age)/du, which is width · cosh(u). */
function writeNode(rows: Float64Array, at: number, u: number, weight: number, { centre, width }: Bulk): void {
  const expU = Math.exp(u);
  const logAge = centre + 0.5 * width * (expU - 1 / expU);

  rows[at + WEIGHT] = weight * 0.5 * width * (expU + 1 / expU);
  rows[at + AGE] = Math.exp(logAge);
  rows[at + LOG_AGE] = logAge;
}
