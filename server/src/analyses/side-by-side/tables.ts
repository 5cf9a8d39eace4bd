// The table of every method's estimates and intervals.
import type { StudySummary } from "../../api/results";
import { interval, number, text } from "../../report/columns";
import { digitsFor, errorCell, intervalCell, numberCell } from "../../report/digits";
import type { Cell, Table } from "../../report/document";
import type { ResultPart } from "../analysis";
import { bootstrapCautions } from "../bootstrap/tables";
import { confidenceWords, conservativeNotes } from "../interval-names";
import { methodLines, type MethodLine } from "./method-lines";

/** About how many standard errors long an interval is. */
const ERRORS_IN_AN_INTERVAL = 4;

export function sideBySideTable(outcome: ResultPart, study: StudySummary): Table {
  const names = [...study.parameters, ...Object.keys(study.report)];
  return {
    id: "all-methods",
    title: "All methods side by side",
    caption: "Point estimates and intervals by each method",
    columns: [text("Quantity"), text("Method"), number("Point"), interval(confidenceWords(study)), number("Length")],
    rows: names.flatMap((name) => methodLines(name, outcome).map((line) => methodRow(name, line))),
    notes: [
      "The point is the MLE, the mean of the bootstrap's refits or the posterior mean. " +
        "Only the MLE and the posterior mean are estimates to quote.",
      ...conservativeNotes(study),
      ...(outcome.bootstrap ? bootstrapCautions(outcome.bootstrap) : []),
    ],
  };
}

function methodRow(name: string, { method, point, interval: ends }: MethodLine): Cell[] {
  const length = ends[1] - ends[0];
  const digits = digitsFor(point, length / ERRORS_IN_AN_INTERVAL);
  return [name, method, numberCell(point, digits), intervalCell(ends, digits), errorCell(length)];
}
