// Failure rates in FIT.
import { folded } from "../../language/syntax";

const HOURS_IN_YEAR = 8760;
/** A FIT is one failure in this many hours. */
const HOURS_IN_FIT = 1e9;

/** A lone m or a, which may be a distance or anything else, is left out. */
const HOURS_IN: [RegExp, number][] = [
  [/^(?:s|secs?|seconds?)$/, 1 / 3600],
  [/^(?:mins?|minutes?)$/, 1 / 60],
  [/^(?:h|hrs?|hours?)$/, 1],
  [/^(?:d|days?)$/, 24],
  [/^(?:wks?|weeks?)$/, 168],
  [/^months?$/, HOURS_IN_YEAR / 12],
  [/^(?:y|yrs?|years?)$/, HOURS_IN_YEAR],
  [/^(?:kh|khrs?|(?:1,?000|thousands?(?: of)?) (?:h|hrs?|hours))$/, 1000],
];

/** What a failure rate in this unit of time is multiplied by to be in FIT. Nothing if the unit is not one of time. */
export function fitFactor(unit: string | undefined): number | undefined {
  const hours = HOURS_IN.find(([spellings]) => spellings.test(folded(unit ?? "")))?.[1];
  return hours && HOURS_IN_FIT / hours;
}
