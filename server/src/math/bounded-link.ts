// The link of a value that lies between two ends, either of which may be infinite.
import { LOG, LOGIT, PLAIN, type Link } from "./link";
import { logistic, logit } from "./special";

/** Parameters are of one kind if they have the very same link, so each is made once. */
const known = new Map<string, Link>([
  ["-Infinity Infinity", PLAIN],
  ["0 Infinity", LOG],
  ["0 1", LOGIT],
]);
const MOST_KNOWN = 1000;

export function linkBetween(lower: number, upper: number): Link {
  const key = `${lower} ${upper}`;
  const link = known.get(key) ?? newLink(lower, upper);
  if (known.size < MOST_KNOWN) known.set(key, link);
  return link;
}

function newLink(lower: number, upper: number): Link {
  if (upper === Infinity) return logBeyond(lower, 1);
  return lower === -Infinity ? logBeyond(upper, -1) : logitBetween(lower, upper);
}

export function logitBetween(lower: number, upper: number): Link {
  const width = upper - lower;
  const slope = (u: number): number => width * logistic(u) * logistic(-u);
  return {
    lower,
    upper,
    forward: (value) => logit((value - lower) / width),
    inverse: (u) => lower + width * logistic(u),
    slope,
    bend: (u) => slope(u) * (1 - 2 * logistic(u)),
  };
}

/** For values on one side (±1) of an end. Either way u rises with the value. */
function logBeyond(end: number, side: number): Link {
  return {
    lower: side > 0 ? end : -Infinity,
    upper: side > 0 ? Infinity : end,
    forward: (value) => side * Math.log(side * (value - end)),
    inverse: (u) => end + side * Math.exp(side * u),
    slope: (u) => Math.exp(side * u),
    bend: (u) => side * Math.exp(side * u),
  };
}
