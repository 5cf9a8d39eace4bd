// Dates as spreadsheets count them: in days, from the end of 1899.

const MILLISECONDS_IN_DAY = 86_400_000;
/** The serial number of 1970-01-01. */
const UNIX_EPOCH = 25_569;

export const serialDays = (date: Date): number => date.getTime() / MILLISECONDS_IN_DAY + UNIX_EPOCH;

export const dateOfSerial = (days: number): Date => new Date(Math.round((days - UNIX_EPOCH) * MILLISECONDS_IN_DAY));

/** With the time of day, unless that is midnight. */
export function isoDate(days: number): string {
  return dateOfSerial(days)
    .toISOString()
    .replace(/(T00:00:00)?(\.000)?Z$/, "");
}
