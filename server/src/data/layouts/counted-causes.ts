// The causes of the failures that a row counts, in the layouts where a row is more than one outcome.
import type { CauseMeaning, Labels } from "../columns/labels";
import { badRow } from "../faults";
import type { RowFault } from "./row-checks";

/** `meaning` is that of the row's label in the cause `column`, if the table has one. */
export function causesOfCounted(meaning: CauseMeaning | undefined, labels: Labels, column = 0): number | RowFault {
  if (!meaning || meaning.kind === "empty") return labels.anyCause;
  if (meaning.kind === "causes") return meaning.set;
  if (meaning.kind === "refused") return { refusal: meaning, column };

  const message = "This row counts failures, but its cause says that they survived.\nCorrect one of them.";
  return { refusal: badRow(message), column };
}
