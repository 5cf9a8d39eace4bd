// The layout in which a row is a separate sample, looked at once.
import { grouped, plain } from "../../../language/wording";
import { columnName } from "../../columns/names";
import { ignoring } from "../../columns/role-choices";
import { badRow, fixesAdding, type Refusal } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { BlockRows } from "../../reading";
import type { LayoutInput } from "../layout";
import { readTallies, samplesOf, type Tallies } from "./index";
import { failedIn, type Tally } from "./tally";

export const lots = (input: LayoutInput): BlockRows => readTallies(input, addLots);

function refusalOf(lot: Tally): Refusal | undefined {
  if (Number.isNaN(lot.tested)) return badRow("This lot does not say how many units were tested.\nFill it in.");
  if (failedIn(lot) <= lot.tested) return undefined;
  return badRow(
    `${grouped(failedIn(lot))} units failed, but only ${grouped(lot.tested)} were tested.\nCorrect the row.`,
  );
}

function addLots(read: Tallies): void {
  const { table, columns, tallies, problems, add } = read;
  for (const lot of tallies) {
    const refusal = refusalOf(lot);
    if (refusal) {
      problems.refuse(refusal, () => placeOf(table.grid, table.body[lot.i], columns.tested?.column ?? 0));
      continue;
    }

    for (const [set, units] of lot.failures) add(lot, set, units, { after: lot.after || 0 });
    add(lot, 0, lot.tested - failedIn(lot), {});
  }
  problems.sumUpHiddenRows();

  table.notes.push("Each row is a separate sample, looked at once.");
  warnOfRepeatedLot(read);
}

/** One lot at several ages is usually the same units, which would then be counted again at each. */
function warnOfRepeatedLot(read: Tallies): void {
  const { table, block, columns } = read;
  const { lot } = columns;
  if (lot === undefined || block.roles.has("lot")) return;

  const repeated = samplesOf(read).find((sample) => sample.some(({ time }) => time !== sample[0].time));
  const again = repeated?.find(({ time }) => time !== repeated[0].time);
  if (!repeated || !again) return;

  const header = table.headers[lot];
  const asReadouts = { setting: "layout = readouts", effect: "each lot's rows are inspections of the same units" };
  const confirmation = ignoring(header, "each row stays a separate sample");
  table.cautions.push({
    code: "repeated-lot",
    message:
      `The same ${columnName(header)} is looked at after ${plain(repeated[0].time)} and ${plain(again.time)}, ` +
      "and was read as other units each time.\n" +
      `If they are the same units, write ${asReadouts.setting}; if not, confirm with ${confirmation.setting}.`,
    at: placeOf(table.grid, table.body[again.i], lot),
    fixes: fixesAdding([asReadouts, confirmation], block),
  });
}
