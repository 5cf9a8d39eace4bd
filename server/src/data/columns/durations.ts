// A workbook's durations, such as [h]:mm, as ages. They are in hours unless the study or a header names another unit.
import { listed } from "../../language/wording";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import type { NumericColumn } from "./differences";
import { columnName } from "./names";
import { isSameUnit, unitInHeader } from "./time-unit";
import { firstOfKind } from "./workbook-cells";

const HOURS = { name: "hours", seconds: 3600 };
const CLOCK_UNITS = [
  { name: "seconds", seconds: 1 },
  { name: "minutes", seconds: 60 },
  HOURS,
  { name: "days", seconds: 86_400 },
  { name: "weeks", seconds: 604_800 },
  // Of 365.25 days in a year.
  { name: "months", seconds: 2_629_800 },
  { name: "years", seconds: 31_557_600 },
];

export const clockUnit = (phrase: string | undefined): typeof HOURS | undefined =>
  CLOCK_UNITS.find(({ name }) => phrase !== undefined && isSameUnit(name, phrase));

/** Changes the values of those `ages` that hold durations, all to one unit, and notes it. */
export function convertDurations(table: Table, ages: readonly NumericColumn[], studyUnit: string | undefined): void {
  const { headers, notes } = table;
  const durations = [...new Set(ages)].filter(({ column }) => firstOfKind(table, column, "duration") !== undefined);
  if (durations.length === 0) return;
  if (ages.some(({ isDated }) => isDated)) throw besideDates(table, durations[0].column);

  // A column of plain numbers cannot be converted, so its header has the first word.
  const plain = ages.filter((age) => !durations.includes(age));
  const inHeader = ({ column }: NumericColumn): string | undefined => unitInHeader(headers[column]);
  const named = [...plain.map(inHeader), studyUnit, ...durations.map(inHeader)];
  const unit = named.map(clockUnit).find((each) => each !== undefined) ?? HOURS;

  for (const duration of durations) {
    duration.unit = unit.name;
    if (unit !== HOURS) duration.values.set(duration.values.map((hours) => (hours * HOURS.seconds) / unit.seconds));
  }
  const names = durations.map(({ column }) => columnName(headers[column]));
  notes.push(`Durations under ${listed(names)} were read in ${unit.name}.`);
}

function besideDates({ grid, headerRow, headers }: Table, column: number): Unreadable {
  const message =
    `${columnName(headers[column])} holds durations, and the other ages come from dates, which count in days.\n` +
    "Format it as a plain number, which shows it in days.";
  return new Unreadable("ambiguous", message, placeOf(grid, headerRow, column));
}
