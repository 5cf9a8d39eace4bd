// A mark in a time cell, as in 1200+ or <50, says what a status would. The row's other cells must agree with it.
import { MARK } from "../../columns/cell-parts";
import type { CauseMeaning } from "../../columns/labels";
import type { StatusMeaning } from "../../columns/status";
import { badRow } from "../../faults";

const SURVIVED: StatusMeaning = { kind: "censored" };
const FAILED_BY: StatusMeaning = { kind: "left" };

function markedSurvivor(status: StatusMeaning["kind"], cause: CauseMeaning | undefined): StatusMeaning {
  const saysFailed = (status !== "empty" && status !== "censored") || (cause?.kind === "causes" && !cause.weak);
  if (!saysFailed) return SURVIVED;
  return badRow("The time is marked as a survivor's, but the row says that the unit failed.\nCorrect one of them.");
}

function markedFailedBy(status: StatusMeaning["kind"], cause: CauseMeaning | undefined): StatusMeaning {
  const saysOtherwise = ["exact", "interval", "censored"].includes(status) || cause?.kind === "censored";
  if (!saysOtherwise) return FAILED_BY;
  return badRow(
    "The time says that the unit had failed by then, but the row says otherwise.\n" +
      "Correct one of them; the status for this is left.",
  );
}

export function statusWithMark(
  mark: number,
  status: StatusMeaning | undefined,
  cause: CauseMeaning | undefined,
): StatusMeaning {
  if (status?.kind === "refused") return status;

  const meaningOf = mark === MARK.survivedTo ? markedSurvivor : markedFailedBy;
  return meaningOf(status?.kind ?? "empty", cause);
}
