// A loop over a large table, in parts that any thread may take. The parts are fixed, so who takes one changes nothing.

export type Column = Float64Array | Int32Array | Uint16Array | Uint8Array;

/** It must be plain data. Other threads work in the `columns` themselves, and get a copy of all else. */
export interface ChoreInput {
  columns: Readonly<Record<string, Column | undefined>>;
}

export interface Chore<Input extends ChoreInput = ChoreInput> {
  name: string;
  /** Gives the function that does one part. No part may write where another reads or writes. */
  prepare(input: Input): (part: number) => void;
}

/** What each thread is sent. `progress` is shared, and has the places below. */
export interface Call {
  chore: string;
  input: ChoreInput;
  parts: number;
  progress: Int32Array;
}

export const PROGRESS = { taken: 0, ended: 1, failed: 2, length: 3 };

/** Enough that taking a part costs nothing beside doing it, and few enough that it stays in a core's own cache. */
export const PART_ROWS = 2 ** 14;

export const partsOf = (rows: number): number => Math.ceil(rows / PART_ROWS);

/** Makes a function of a part from a function of its rows. */
export function byRows(rows: number, doRows: (from: number, to: number, part: number) => void): (part: number) => void {
  return (part) => doRows(part * PART_ROWS, Math.min(rows, (part + 1) * PART_ROWS), part);
}

/**
 * For dealing rows into bins. `places` has each part's count for each bin in turn, and is left with where that part's
 * share starts, earlier parts first. `bounds` takes where each bin starts, and then where the last one ends.
 */
export function countsToPlaces(places: Int32Array, bounds: Int32Array): void {
  const bins = bounds.length - 1;
  let total = 0;
  for (let bin = 0; bin < bins; bin++) {
    for (let at = bin; at < places.length; at += bins) {
      const count = places[at];
      places[at] = total;
      total += count;
    }
    bounds[bin + 1] = total;
  }
}

/** Does parts until none is left to take. */
export function takeParts({ parts, progress }: Call, doPart: (part: number) => void): void {
  const take = (): number => Atomics.add(progress, PROGRESS.taken, 1);
  for (let part = take(); part < parts; part = take()) {
    try {
      doPart(part);
    } catch (error) {
      Atomics.store(progress, PROGRESS.failed, 1);
      throw error;
    } finally {
      Atomics.add(progress, PROGRESS.ended, 1);
      Atomics.notify(progress, PROGRESS.ended);
    }
  }
}
