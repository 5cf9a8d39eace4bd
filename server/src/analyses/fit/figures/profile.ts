// The profile likelihood of one quantity, with the cut that gives its interval.
import type { Confidence, EstimateResult } from "../../../api/results";
import { zOf } from "../../../fitting/confidence";
import { Delta, isEstimable } from "../../../fitting/delta";
import { Profile } from "../../../fitting/profile";
import type { Quantity } from "../../../models/quantity";
import { roughly } from "../../../report/axes";
import { percent } from "../../../report/digits";
import type { Figure } from "../../../report/document";
import { figure } from "../../../report/figure";
import { line, points, reference } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { quantityAxis } from "./refits";

const POINTS_A_SIDE = 9;
/** The curve goes this many times as far from the estimate as the interval does. */
const OVERSHOOT = 1.25;
/** Where the interval has no end, it goes at most this far on the link's scale. */
const FURTHEST_OPEN = 8;

/** One figure, or none for a quantity that has no profile interval. */
export function profileFigures(
  quantity: Quantity,
  result: EstimateResult,
  { fitter, estimate }: Fit,
  confidence: Confidence,
): Figure[] {
  const { name, link } = quantity;
  const { u, spread, value } = new Delta().measure(quantity, estimate);
  const interval = result.intervals.profile;
  if (!isEstimable(quantity, estimate) || !(spread > 0) || !interval) return [];

  const z = zOf(confidence);
  const openReach = Math.min(FURTHEST_OPEN, Math.max(2 * z, 1.5) * spread);
  const [lower, upper] = interval.map(link.forward).sort((a, b) => a - b);
  const from = Number.isFinite(lower) ? u + OVERSHOOT * (lower - u) : u - openReach;
  const to = Number.isFinite(upper) ? u + OVERSHOOT * (upper - u) : u + openReach;

  const curve = new Profile(fitter, estimate, quantity, spread).curve(from, to, POINTS_A_SIDE);
  const x = curve.map((point) => link.inverse(point.u));
  const y = curve.map(({ root }) => relativeLogLikelihood(root));
  const cut = relativeLogLikelihood(z);

  return [
    figure({
      id: `profile-${name}`,
      title: `Profile likelihood: ${name}`,
      choice: { of: "profile", title: "Profile likelihood", label: name },
      caption: "The profile interval is where the curve lies above the dashed line. Calibrated and exact ones differ.",
      x: quantityAxis(quantity, x),
      y: { label: "Relative log-likelihood", min: Math.min(-0.5, 1.7 * cut), max: 0.15 },
      series: [
        line("Profile", "ink", x, y),
        reference(`${percent(confidence.level)} profile interval`, [x[0], x[x.length - 1]], [cut, cut], {
          detail: `${roughly(interval[0])} to ${roughly(interval[1])}`,
        }),
        points("Estimate", "ink", [value], [0], { detail: roughly(value) }),
      ],
    }),
  ];
}

/** From the signed root of the likelihood-ratio statistic. */
const relativeLogLikelihood = (root: number): number => (-root * root) / 2;
