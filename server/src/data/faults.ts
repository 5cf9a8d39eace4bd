// What can be wrong with data: a fault that ends the reading, a row that is refused, or a doubt that earns a warning.
import { insertLines, type Fix } from "../language/fixes";
import type { Span } from "../language/positions";
import type { DataBlock } from "../language/study";

/** From 1, as an editor or a spreadsheet shows it. */
export interface Place {
  line: number;
  column: number;
}

/** Ends the reading of one data block. It is at a place in the table, at a setting, or else at the whole source. */
export class Unreadable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly at?: Place | Span,
    readonly fixes: Fix[] = [],
  ) {
    super(message);
  }
}

/** Why one row cannot be read. The other rows still are. */
export interface Refusal {
  kind: "refused";
  code: string;
  message: string;
  fixes: Fix[];
}

export const badRow = (message: string, code = "bad-row"): Refusal => ({ kind: "refused", code, message, fixes: [] });

/** A warning, at a cell. */
export interface Caution {
  code: string;
  message: string;
  at: Place;
  fixes?: Fix[];
}

/** A fix for each of these settings, which adds it to the block. */
export function fixesAdding(settings: readonly string[], block: DataBlock): Fix[] {
  return settings.map((setting) => insertLines(`Add ${setting}`, block.open, [setting]));
}

/** A doubt that the table leaves open, and that any one of these settings would settle. */
export function askForSetting(doubt: string, at: Place, settings: readonly string[], block: DataBlock): Unreadable {
  const message = `${doubt}\nAdd ${settings.join(" or ")} to the data block.`;
  return new Unreadable("ambiguous", message, at, fixesAdding(settings, block));
}
