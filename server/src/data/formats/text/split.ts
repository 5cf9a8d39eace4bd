// Finds the cells of a text. A long one is cut at line ends into stretches, which several threads can split at once.
import { LIMITS, overLimit } from "../../../language/limits";
import { allocatorFor, doChore, type Allocate } from "../../../math/crew";
import type { Chore } from "../../../math/crew/chore";
import { Unreadable } from "../../faults";
import { SPARE_LINES } from "../grid";
import { emptyOffsets, moveRows, type CellOffsets, type RowsAndCells } from "./cell-offsets";
import { charactersOf, type Characters } from "./characters";
import { Separator } from "./separator";
import { Splitter, type Stretch } from "./splitter";

export interface SplitText {
  characters: Characters;
  offsets: CellOffsets;
  rows: number;
}

interface Splitting {
  /** `found` takes each stretch's rows and cells. */
  columns: CellOffsets & { characters: Characters; found: Int32Array };
  delimiter: string;
  stretches: Stretch[];
}

const STRETCH_CHARACTERS = 2 ** 18;
const FAULTY = -1;

export const splitting: Chore<Splitting> = {
  name: "splitting a text",
  prepare({ columns, delimiter, stretches }) {
    const splitter = new Splitter(columns.characters, new Separator(delimiter));
    return (part) => {
      try {
        const { rows, cells } = splitter.split(stretches[part], columns);
        columns.found.set([rows, cells], 2 * part);
      } catch (fault) {
        if (!(fault instanceof Unreadable)) throw fault;
        columns.found[2 * part] = FAULTY;
      }
    };
  },
};

export function splitCells(text: string, delimiter: string, linesAbove: number): SplitText {
  // Counted first, so that limits are met before any memory is taken.
  const separator = new Separator(delimiter);
  const { stretches, room } = stretchesOf(text, separator, linesAbove + 1);

  const allocate = allocatorFor(room.rows);
  const characters = charactersOf(text, allocate);
  const offsets = emptyOffsets(room, allocate);
  const apart = stretches.length > 1 ? splitApart({ characters, offsets }, delimiter, stretches, allocate) : undefined;
  const { rows, cells } =
    apart ?? new Splitter(characters, separator).split({ ...stretches[0], end: text.length }, offsets);
  offsets.firstCell[rows] = cells;
  return { characters, offsets, rows };
}

/** Each with its place in `room`, which is enough for all their rows and cells. */
function stretchesOf(text: string, separator: Separator, line: number): { stretches: Stretch[]; room: RowsAndCells } {
  const stretches: Stretch[] = [];
  let place: RowsAndCells = { rows: 0, cells: 0 };
  let start = 0;
  do {
    const end = text.indexOf("\n", start + STRETCH_CHARACTERS) + 1 || text.length;
    stretches.push({ start, end, line: line + place.rows, place });

    const { lineEnds, separators } = separator.count(text.slice(start, end));
    place = { rows: place.rows + lineEnds, cells: place.cells + lineEnds + separators };
    requireWithinLimits(place);
    start = end;
  } while (start < text.length);

  // The last line may have no end.
  return { stretches, room: { rows: place.rows + 1, cells: place.cells + 1 } };
}

function requireWithinLimits({ rows, cells }: RowsAndCells): void {
  if (rows >= LIMITS.rows.most + SPARE_LINES) throw new Unreadable("limit", overLimit("rows"));
  if (cells >= LIMITS.cells.most) throw new Unreadable("limit", overLimit("cells"));
}

/** Nothing if a stretch has a fault. That may be just a quoted cell that runs into the next, as the whole will show. */
function splitApart(
  { characters, offsets }: Omit<SplitText, "rows">,
  delimiter: string,
  stretches: Stretch[],
  allocate: Allocate,
): RowsAndCells | undefined {
  const found = allocate(Int32Array, 2 * stretches.length);
  doChore(splitting, { columns: { ...offsets, characters, found }, delimiter, stretches }, stretches.length);
  if (found.includes(FAULTY)) return undefined;

  let total: RowsAndCells = { rows: 0, cells: 0 };
  for (const [part, { place }] of stretches.entries()) {
    const size = { rows: found[2 * part], cells: found[2 * part + 1] };
    moveRows(offsets, place, size, total);
    total = { rows: total.rows + size.rows, cells: total.cells + size.cells };
  }
  return total;
}
