// A file to which finished replicates are appended, so that a simulation that was killed goes on where it stopped.
import { appendFileSync, closeSync, existsSync, fstatSync, openSync, readSync, rmSync, truncateSync } from "node:fs";
import type { Journal } from "../run/monte-carlo";
import type { Range } from "../run/pool";
import { bytesOf, digestOf, numbersOf } from "../analyses/simulate/shards";
import { writeAtomically } from "./disk";

/** An entry is the cell, the range and the length as four doubles, then the records, then a digest of both. */
const HEAD = 32;
const DIGEST = 32;

export class FileJournal implements Journal {
  done = 0;
  private readonly entries: { cell: number; range: Range; at: number; length: number }[] = [];

  /** A journal of another `identity` is started afresh. */
  constructor(
    private readonly path: string,
    identity: string,
  ) {
    const opening = Buffer.from(`crisk-journal 1 ${identity}\n`);
    if (existsSync(path) && this.bytes(0, opening.length).equals(opening)) {
      truncateSync(path, this.index(opening.length));
    } else writeAtomically(path, [opening]);
  }

  private bytes(at: number, length: number): Buffer {
    const descriptor = openSync(this.path, "r");
    try {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, fstatSync(descriptor).size - at)) || 0);
      readSync(descriptor, buffer, 0, buffer.length, at);
      return buffer;
    } finally {
      closeSync(descriptor);
    }
  }

  /** Gives the end of the last whole entry. */
  private index(start: number): number {
    for (let at = start; ;) {
      const head = this.bytes(at, HEAD);
      const [cell, from, to, length] = head.length === HEAD ? numbersOf(head) : [0, 0, 0, NaN];
      const rest = this.bytes(at + HEAD, Number.isInteger(length) && length < 2 ** 30 ? length + DIGEST : 0);
      if (
        rest.length !== length + DIGEST ||
        !digestOf([head, rest.subarray(0, length)]).equals(rest.subarray(length))
      ) {
        return at;
      }
      this.entries.push({ cell, range: [from, to], at: at + HEAD, length });
      this.done += to - from;
      at += HEAD + length + DIGEST;
    }
  }

  recall(cell: number): { range: Range; records: Float64Array }[] {
    return this.entries
      .filter((entry) => entry.cell === cell)
      .map(({ range, at, length }) => ({ range, records: numbersOf(this.bytes(at, length)) }));
  }

  keep(cell: number, [from, to]: Range, records: Float64Array): void {
    const parts = [bytesOf(Float64Array.of(cell, from, to, records.byteLength)), bytesOf(records)];
    appendFileSync(this.path, Buffer.concat([...parts, digestOf(parts)]));
  }

  discard(): void {
    rmSync(this.path, { force: true });
  }
}
