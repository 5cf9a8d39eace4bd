// Tables that say what was read.
import type { Counts, Outcome } from "../../api/results";
import { counted, listed, plain } from "../../language/problems";
import { number, text } from "../../report/columns";
import { countCell } from "../../report/digits";
import type { Cell, Table } from "../../report/document";

export function dataTables({ data, schemes = [] }: Outcome): Table[] {
  if (!data) return [];
  const causes = Object.keys(data.failures);
  const levels = Object.entries(data.levels ?? {});
  const masked = data.unknown > 0;
  const line = (name: string, { units, failures, unknown, censored }: Counts): Cell[] => [
    ...(levels.length > 0 ? [name] : []),
    ...[units, ...causes.map((cause) => failures[cause]), ...(masked ? [unknown] : []), censored].map(countCell),
  ];
  const ending = ({ stopped_by: by, stop }: (typeof schemes)[number]): string =>
    by === "n"
      ? `${plain(stop, 6)}, when no unit was left`
      : /^[km]$/.test(by)
        ? `${plain(stop, 6)}, the time of failure ${by}`
        : `${by} = ${plain(stop, 6)}`;
  const counts: Table = {
    id: "data",
    title: "Units",
    columns: [
      ...(levels.length > 0 ? [text("Stress")] : []),
      number("Units"),
      ...[...causes, ...(masked ? ["cause not known"] : [])].map((cause) => number(cause, "Failures")),
      number("Survivors"),
    ],
    rows: [...levels.map(([level, each]) => line(level, each)), line("All", data)],
    notes: schemes
      .slice(0, 12)
      .map(
        (scheme) =>
          `The ${scheme.type} test${scheme.level === undefined ? "" : ` at ${scheme.level}`} stopped at ${ending(scheme)}.`,
      ),
  };
  return [
    counts,
    ...data.read.map(({ source, rows, roles, labels, unused, notes }, b): Table => ({
      id: `reading-${b + 1}`,
      title: `Read from ${source}: ${counted(rows, "row")}`,
      columns: [text("Column"), text("Label"), text("Read as"), number("Units")],
      rows: labels.map(({ column, label, meaning, units }) => [column, label || "(empty)", meaning, countCell(units)]),
      notes: [
        ...(roles.length > 0 ? [`Roles: ${roles.map(({ role, from }) => `${role} from ${from}`).join("; ")}.`] : []),
        ...(unused.length > 0 ? [`Not used: ${listed(unused, 30)}.`] : []),
        ...notes,
      ],
    })),
  ];
}
