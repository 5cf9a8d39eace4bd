// The headers of tables that count units. They are tried only under `readouts`, `lots` and `nevada`.
import type { TallyRole } from "../../../language/study";
import { bareWords, words } from "../../columns/synonyms";

export const TALLY_HEADERS: Record<TallyRole, ReadonlySet<string>> = {
  tested: words(`
    tested, on test, in test, under test, at risk, sample size, samples, ss, s/s, lot size, inspected, entering,
    entered, started, starting, in, exposed, devices, duts, population, trials
  `),
  failed: words(`
    failed, fail, fails, failure, failures, failing, rejects, reject, rej, rejected, defects, defective, defectives,
    cracked, dead, died, deaths, events, broken, fallout
  `),
  removed: words(`
    removed, removals, withdrawn, withdrawals, censored, suspended, suspensions, pulled, taken off, lost
  `),
  lot: words(
    "lot, lot id, lot number, lot no, batch, batch id, batch no, group, cell, leg, sample, test, plant, cohort",
  ),
  shipped: words(`
    shipped, shipments, shipment, ship, sold, sales, produced, production, built, delivered, installed, in service,
    volume, lot size, population
  `),
  period: words(`
    period, month, week, quarter, year, date, ship month, ship date, ship period, month shipped, sales month,
    production month, build month, lot, cohort
  `),
};

/** Tried for `time` where its usual headers find nothing. */
export const READOUT_TIMES = words(`
  readout, read out, read point, readpoint, readout time, readout hours, inspection, inspection time, test time,
  test hours, test duration, stress time, stress hours, hours on test, time on test, to
`);
export const INTERVAL_STARTS = words("start, start time, begin, from");
export const PASSED = words(
  "passed, pass, passes, passing, good, ok, survived, survivors, surviving, remaining, unfailed",
);

/** These say only that a column counts units. */
const COUNTING = /(?:^| )(?:#|no|nr|num|number|qty|quantity|count|n|of|units?|parts?|devices?|pcs|total|new)(?= |$)/g;
const CUMULATIVE = /\b(?:cum|cumul|cumulative|cumulated|accumulated|running total|to date|so far)\b/;

export const isCumulative = (header: string): boolean => CUMULATIVE.test(bareWords(header.replace(/[()[\]]/g, " ")));

/** "No. of units failed" and "Cum. fails" come to "failed" and "fails". */
export function coreWords(header: string): string {
  return bareWords(bareWords(header.replace("#", " # ")).replace(CUMULATIVE, " ").replace(COUNTING, " "));
}

export function heads(role: TallyRole, header: string): boolean {
  if (header.includes("%")) return false;
  return TALLY_HEADERS[role].has(bareWords(header)) || TALLY_HEADERS[role].has(coreWords(header));
}

/** "Qty", "N" or "Units": a count of units that does not say of which. */
export const isPlainCount = (header: string): boolean =>
  header !== "" && !header.includes("%") && coreWords(header) === "";

/** As in "Fails/SS", over cells such as 1/77. */
export function headsFraction(header: string): boolean {
  const [first, second] = header.split(/ ?\/ ?(?=..)/);
  return second !== undefined && [first, second].some((part) => heads("failed", part));
}
