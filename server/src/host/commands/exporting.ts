// Writes an export from the command line, with the columns that `--columns` chose.
import type { Outcome } from "../../api/results";
import { faultIn, type ColumnChoice } from "../../report/column-choice";
import type { Report } from "../../report/document";
import { exportedFiles, exportedTables, type ExportedFile } from "../../report/export/files";
import { writeExport } from "../disk/write";
import { WrongUsage } from "./studies";

/** A comma inside brackets belongs to its heading, as in lambda[1,303]. */
const BETWEEN_HEADINGS = /,(?![^[(]*[\])])/;

/** From "parameters=Estimate,profile". Nothing if it has another form. */
export function columnChoiceOf(text: string): ColumnChoice | undefined {
  const [, table, list] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!table) return undefined;

  const headings = list.split(BETWEEN_HEADINGS).map((heading) => heading.trim());
  return headings.includes("") ? undefined : { table: table.trim(), headings };
}

/** A wrong choice shows only once the tables exist. So it is told after the export, and a long run is not lost. */
export function exportTo(
  folder: string,
  { report, outcome, extras }: { report: Report; outcome: Outcome; extras?: Iterable<ExportedFile> },
  choices: readonly ColumnChoice[] = [],
): void {
  writeExport(folder, exportedFiles(report, outcome, extras, choices));

  const tables = exportedTables(report);
  const fault = choices.map((choice) => faultIn(choice, tables)).find((each) => each !== undefined);
  if (fault && tables.length > 0) {
    throw new WrongUsage(`--columns: ${fault} The export was written without that choice.`);
  }
}
