// What happened to the units on one row, from all that the row says. A row that contradicts itself is refused.
import { plain } from "../language/problems";
import type { CauseMeaning, Labels, Refusal, StatusMeaning } from "./columns/labels";

/** The set of causes (0 for a survivor) and its ages, to be filled in. */
export interface Observation {
  causes: number;
  time: number;
  after: number;
  entry: number;
}

export const badRow = (message: string, code = "bad-row"): Refusal => ({ kind: "refused", code, message, fixes: [] });

/**
 * The set of causes. `open` means that the row has no end: its `time` is empty, or `as_of` stood in for a date.
 * A role that the table lacks is undefined.
 */
export function causesOf(
  cause: CauseMeaning | undefined,
  status: StatusMeaning | undefined,
  open: boolean,
  all: number,
  labels: Labels,
): number | Refusal {
  if (status?.kind === "refused") return status;
  if (cause?.kind === "refused") return cause;
  const stated = status !== undefined && status.kind !== "empty";
  const survived = stated ? status.kind === "censored" : cause?.kind === "censored";
  if (stated && cause?.kind === "censored" && !survived) {
    return badRow("The status says that this unit failed, but the cause says that it survived.\nCorrect one of them.");
  }
  if (survived && cause?.kind === "causes" && !cause.weak) {
    return badRow(
      "The status says that this unit survived, but the row names a cause of failure.\nCorrect the status, or empty the cause.",
    );
  }
  if (survived) return 0;
  if (open) {
    return stated || cause?.kind === "causes"
      ? badRow("This unit failed, but the row does not say when.\nGive its time, or mark it as a survivor.")
      : 0;
  }
  if (cause?.kind === "causes") return cause.set;
  if (stated || (!cause && !status)) return all;
  return labels.refuse(
    "ambiguous",
    `The ${cause ? "cause" : "status"} is empty, which could mean a survivor or a failure${all > 1 ? " of unknown cause" : ""}.`,
    "",
    ["censored", all > 1 ? "unknown" : "failed"],
  );
}

/** Settles the ages in place. They come as read, NaN where empty. */
export function settleAges(row: Observation, status: StatusMeaning["kind"] | undefined): Refusal | undefined {
  const { causes, after } = row;
  const entry = (row.entry ||= 0);
  if (!(row.time < Infinity)) {
    if (!(after >= 0) && !(after < 0)) return badRow("This row has no time.\nGive it one, or remove the row.");
    row.time = after;
  }
  const { time } = row;
  const least = Math.min(time, after || 0, entry);
  if (least < 0) {
    return badRow(
      `The ${least === time ? "time" : least === entry ? "entry age" : "interval's start"} ${plain(least)} is negative.\nAges start from 0; correct this row.`,
    );
  }
  if (!(time < Infinity && entry < Infinity)) return badRow("An age on this row is infinite.\nCorrect it.");
  if (causes !== 0 && time === 0) {
    return badRow(
      "A failure at time 0 has no place in a lifetime model.\nReport dead-on-arrival units apart, or give the age by which it had failed as an interval from 0.",
    );
  }
  if (after > time) {
    return badRow(
      `The interval starts at ${plain(after)}, after its end at ${plain(time)}.\nCheck which column is after and which is time.`,
    );
  }
  const inside = after > 0 && after < time;
  if (causes === 0 && inside) {
    return badRow(
      `This survivor has two ages, ${plain(after)} and ${plain(time)}.\nKeep the last at which it was seen working. If the first is when watching began, its role is entry.`,
    );
  }
  if ((status === "left" && inside) || (status === "exact" && inside) || (status === "interval" && !(after < time))) {
    return badRow(
      `The status is ${status}, but the row ${after < time ? `has the interval ${plain(after)} to ${plain(time)}` : "has no interval"}.\nCorrect the status or the times.`,
    );
  }
  row.after = status === "left" ? 0 : causes === 0 || status === "exact" || Number.isNaN(after) ? time : after;
  if (row.after === 0 && entry < time) row.after = causes === 0 ? time : entry;
  if (entry > row.after || (causes !== 0 && entry >= time)) {
    return badRow(
      `This unit entered at ${plain(entry)}, which is not before ${plain(row.after || time)}.\nA unit is watched only after its entry; correct this row.`,
    );
  }
  return undefined;
}
