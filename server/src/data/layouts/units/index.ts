// The layout in which a row is one unit, or a count of like units.
import { describeRoles } from "../../columns/roles";
import type { BlockRows } from "../../reading";
import type { LayoutInput } from "../layout";
import { unitOfTime } from "../role-values";
import { noteOverlookedGroups } from "../overlooked-groups";
import { unitColumns } from "./columns";
import { firstFindings } from "./inspection-ages";
import { overlookedCauses } from "./overlooked-causes";
import { UnitReader } from "./reader";
import { cautionsFrom, notesFrom } from "./remarks";
import { suspicionsOf } from "./suspicions";
import { cautionsOnWeights } from "./weights";

export function units(input: LayoutInput): BlockRows {
  const { table, source, problems } = input;
  const columns = unitColumns(input);

  const reader = new UnitReader(input, columns);
  reader.readAll();
  problems.sumUpHiddenRows();

  const { rows, remarks, failures } = reader;
  const cautions = [
    ...cautionsFrom(remarks, input, columns),
    ...table.cautions,
    ...suspicionsOf(input, columns, failures),
    ...firstFindings(input, columns, failures),
    ...cautionsOnWeights(input, columns.roles.sources.get("weight"), rows),
  ];
  for (const caution of cautions) problems.warn(caution);
  const ofCauses = overlookedCauses(input, columns, failures);
  for (const note of ofCauses) problems.note(note);
  noteOverlookedGroups(input, columns.roles.unused, [...cautions, ...ofCauses], rows);

  const { roles, unused } = describeRoles(table, columns.roles);
  const notes = [...table.notes, ...notesFrom(remarks, columns)];
  return {
    rows,
    levels: reader.levels(),
    reading: { source, rows: rows.length, roles, labels: reader.labelLines(), unused, notes },
    timeUnit: unitOfTime(input, columns.roles, columns.time),
  };
}
