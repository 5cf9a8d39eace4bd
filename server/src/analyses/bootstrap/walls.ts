// A threshold at the first failure is one estimate that the bootstrap cannot judge: every refit puts it later still.
import type { BootstrapResult, Interval } from "../../api/results";
import { isAtWall } from "../../fitting/delta";
import { isAtOwnLimit } from "../../fitting/profile/unsmooth";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import { listed } from "../../language/wording";
import type { Quantity } from "../../models/quantity";
import type { Fit } from "../fitted";

type Summary = BootstrapResult["estimates"][string];

/** Whether it rests only on parameters that the data stop, as they do not stop a threshold of 0. */
export function isStoppedByData(quantity: Quantity, { fitter, estimate }: Fit): boolean {
  return isAtWall(quantity, estimate) && !quantity.coordinates.every((i) => isAtOwnLimit(fitter, estimate.x, i));
}

export function withoutIntervals(summary: Summary): Summary {
  const none = Object.keys(summary.intervals).map((name): [string, Interval] => [name, [NaN, NaN]]);
  return { ...summary, intervals: Object.fromEntries(none) };
}

export function remarkOnStopped(stopped: readonly Quantity[], span: Span, problems: Problems): void {
  if (stopped.length === 0) return;

  problems.warn(
    "at-limit",
    span,
    `No bootstrap interval is given for ${listed(stopped.map(({ name }) => name))}. The estimate is at the end of ` +
      "what the data allow, so every refit falls on the side where the truth cannot be.\nUse the profile interval.",
  );
}
