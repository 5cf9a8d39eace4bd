// Tables that say what was read: the count of units, and how each source's columns and labels were understood.
import type { Counts, Outcome, Reading } from "../../api/results";
import { counted, listed, plain } from "../../language/wording";
import { number, text } from "../../report/columns";
import { countCell } from "../../report/digits";
import type { Cell, Table } from "../../report/document";

type Data = NonNullable<Outcome["data"]>;
type Scheme = NonNullable<Outcome["schemes"]>[number];

const MOST_SCHEMES_TOLD = 12;
const MOST_UNUSED_NAMED = 30;

export function dataTables({ data, schemes = [] }: Outcome): Table[] {
  if (!data) return [];
  return [unitsTable(data, schemes), ...data.read.map(readingTable)];
}

function unitsTable(data: Data, schemes: readonly Scheme[]): Table {
  const causes = Object.keys(data.failures);
  const isMasked = data.unknown > 0;

  const columns = [number("Units"), ...causes.map((cause) => number(cause, "Failures"))];
  if (isMasked) columns.push(number("cause not known", "Failures"));
  columns.push(number("Survivors"));

  const cellsOf = ({ units, failures, unknown, censored }: Counts): Cell[] => {
    const counts = [units, ...causes.map((cause) => failures[cause])];
    if (isMasked) counts.push(unknown);
    return [...counts, censored].map(countCell);
  };

  const notes = schemes.slice(0, MOST_SCHEMES_TOLD).map(stopSentence);
  const levels = Object.entries(data.levels ?? {});
  if (levels.length === 0) return { id: "data", title: "Units", columns, rows: [cellsOf(data)], notes };

  const rows = levels.map(([level, counts]) => [level, ...cellsOf(counts)]);
  rows.push(["All", ...cellsOf(data)]);
  return { id: "data", title: "Units", columns: [text("Stress"), ...columns], rows, notes };
}

function stopSentence(scheme: Scheme): string {
  const place = scheme.level === undefined ? "" : ` at ${scheme.level}`;
  return `The ${scheme.type} test${place} stopped at ${stopWords(scheme)}.`;
}

function stopWords({ stopped_by: limit, stop }: Scheme): string {
  const time = plain(stop, 6);
  if (limit === "n") return `${time}, when no unit was left`;
  if (limit === "k" || limit === "m") return `${time}, the time of failure ${limit}`;
  return `${limit} = ${time}`;
}

function readingTable(reading: Reading, index: number): Table {
  const { source, rows, labels } = reading;
  return {
    id: `reading-${index + 1}`,
    title: `Read from ${source}: ${counted(rows, "row")}`,
    columns: [text("Column"), text("Label"), text("Read as"), number("Units")],
    rows: labels.map(({ column, label, meaning, units }) => [column, label || "(empty)", meaning, countCell(units)]),
    notes: [...(reading.guesses ?? []), ...columnNotes(reading), ...reading.notes],
  };
}

function columnNotes({ roles, unused }: Reading): string[] {
  const notes: string[] = [];
  if (roles.length > 0) notes.push(`Roles: ${roles.map(({ role, from }) => `${role} from ${from}`).join("; ")}.`);
  if (unused.length > 0) notes.push(`Not used: ${listed(unused, MOST_UNUSED_NAMED)}.`);
  return notes;
}
