// All the ages on a row must be in one unit. Nothing is converted unasked, since a month or a year has no one length.
import type { Fix } from "../../language/fixes";
import type { DataBlock, Role } from "../../language/study";
import { fixesAdding, Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import type { NumericColumn } from "./differences";
import { clockUnit } from "./durations";
import { columnName } from "./names";
import type { Source } from "./roles";
import { isSameUnit, keepsUnit, unitOfColumn } from "./time-unit";

export interface Age {
  role: Role;
  source: Source;
  columns: readonly NumericColumn[];
}

interface AgeColumn {
  age: Age;
  column: number;
  unit: string;
}

/** As in " * 365.25", or nothing where either unit is no length of time. */
function conversion(from: string, to: string): string | undefined {
  const [one, other] = [clockUnit(from), clockUnit(to)];
  if (!one || !other) return undefined;
  return one.seconds > other.seconds ? ` * ${one.seconds / other.seconds}` : ` / ${other.seconds / one.seconds}`;
}

function converting(stray: AgeColumn, unit: string, table: Table, block: DataBlock): Fix[] {
  const factor = conversion(stray.unit, unit);
  const { role, source } = stray.age;
  if (factor === undefined || source.column === undefined) return [];

  const setting = `${role} = ${columnName(table.headers[stray.column])}${factor}`;
  return fixesAdding([{ setting, effect: `its ${stray.unit} become ${unit}` }], block);
}

/** The time comes first among `ages`. A formula that rescales is taken to be the conversion. */
export function requireOneUnit(ages: readonly Age[], table: Table, block: DataBlock): void {
  const unscaled = ages.filter(({ source }) => keepsUnit(source.formula));
  if (unscaled[0] !== ages[0]) return;

  const [first, ...others] = unscaled.flatMap((age) =>
    age.columns.flatMap((column): AgeColumn[] => {
      const unit = unitOfColumn(table, column);
      return unit === undefined ? [] : [{ age, column: column.column, unit }];
    }),
  );
  const stray = others.find(({ unit }) => !isSameUnit(first.unit, unit));
  if (!stray) return;

  const nameOf = ({ column }: AgeColumn): string => columnName(table.headers[column]);
  const example = `${nameOf(stray)}${conversion(stray.unit, first.unit) ?? " * …"}`;
  throw new Unreadable(
    "mixed-units",
    `${nameOf(stray)} is in ${stray.unit}, but ${nameOf(first)} is in ${first.unit}.\n` +
      `Convert it in the formula for ${stray.age.role}, as in ${example}.`,
    placeOf(table.grid, table.headerRow, stray.column),
    converting(stray, first.unit, table, block),
  );
}
