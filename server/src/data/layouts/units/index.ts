// The layout in which a row is one unit, or a count of like units.
import { describeRoles } from "../../columns/roles";
import { timeUnitOf } from "../../columns/time-unit";
import type { BlockRows } from "../../reading";
import type { LayoutInput } from "../layout";
import { unitColumns } from "./columns";
import { UnitReader } from "./reader";
import { cautionsFrom, notesFrom } from "./remarks";
import { suspicionsOf } from "./suspicions";

export function units(input: LayoutInput): BlockRows {
  const { table, source, problems } = input;
  const columns = unitColumns(input);

  const reader = new UnitReader(input, columns);
  for (let i = 0; i < table.body.length; i++) reader.read(i);
  problems.sumUpHiddenRows();

  const { rows, remarks, failures } = reader;
  const cautions = [
    ...cautionsFrom(remarks, input, columns),
    ...table.cautions,
    ...suspicionsOf(input, columns, failures),
  ];
  for (const caution of cautions) problems.warn(caution);

  const { roles, unused } = describeRoles(table, columns.roles);
  const notes = [...table.notes, ...notesFrom(remarks, columns)];
  const time = columns.roles.sources.get("time");
  return {
    rows,
    levels: reader.levels(),
    reading: { source, rows: rows.length, roles, labels: reader.labelLines(), unused, notes },
    timeUnit: time && timeUnitOf(table, time.formula, columns.time.columns),
  };
}
