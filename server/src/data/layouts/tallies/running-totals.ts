// Signs that a column of failures holds totals so far, or stands beside one that does.
import { columnName } from "../../columns/names";
import type { Table } from "../../formats/table";
import { withStatedSize } from "../../shapes/tally-parts";
import type { Resemblance, Unread } from "../layout";
import { sampledNumbers } from "./counts";
import { heads, isCumulative } from "./headers";

/** "Total failed" may also be the sum of several modes, so it needs other evidence. */
export const saysTotal = (header: string): boolean => /\btotal\b/i.test(header);

/** Whether another column adds this one up, which shows that its failures are new. */
export function hasRunningTotal(table: Table, column: number): boolean {
  const { headers } = table;
  const total = headers.findIndex((header) => isCumulative(header) && heads("failed", header));
  if (total < 0 || total === column) return false;

  const totals = sampledNumbers(table, total);
  return sampledNumbers(table, column).every((failed, k) => (failed || 0) === totals[k] - (totals[k - 1] ?? 0));
}

export function resemblesRunningTotals({ table, free, hasOtherSurvivors }: Unread): Resemblance | undefined {
  const { headers } = table;
  const column = free.find((each) => heads("failed", headers[each]) && hasRunningTotal(table, each));
  if (column === undefined || hasOtherSurvivors) return undefined;
  if (!sampledNumbers(table, column).some((failed) => failed > 1)) return undefined;

  const choice = { setting: "layout = readouts", effect: "each row is an inspection of the same units" };
  const asCounts = {
    setting: `count = ${columnName(headers[column])}`,
    effect: "every unit failed, at exactly these times",
  };
  return {
    evidence: `${columnName(headers[column])} counts failures, beside their running total`,
    column,
    choices: [withStatedSize(choice, table), asCounts],
    isSure: false,
  };
}
