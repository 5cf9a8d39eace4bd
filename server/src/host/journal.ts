// A file to which finished replicates are appended, so that a simulation that was killed goes on where it stopped.
import { appendFileSync, closeSync, existsSync, fstatSync, openSync, readSync, rmSync, truncateSync } from "node:fs";
import type { Range } from "../analyses/jobs";
import type { Journal } from "../analyses/long-runs";
import { bytesOf, digestOf, numbersOf } from "../analyses/simulate/bytes";
import { writeAtomically } from "./disk/write";

// An entry has a head, then the records, then a digest of both.
/** Four doubles: the cell, the two ends of the range, and the records' length in bytes. */
const HEAD_BYTES = 32;
const DIGEST_BYTES = 32;
/** A head that claims this many is damaged. */
const TOO_MANY_BYTES = 2 ** 30;

interface Entry {
  cell: number;
  range: Range;
  /** Where its records are in the file. */
  start: number;
  length: number;
}

export class FileJournal implements Journal {
  /** The replicates that the file held when it was opened. */
  done = 0;
  private readonly entries: Entry[] = [];

  /** A journal of another `identity` is started afresh. */
  constructor(
    private readonly path: string,
    identity: string,
  ) {
    const opening = Buffer.from(`crisk-journal 1 ${identity}\n`);
    const canResume = existsSync(path) && this.read(0, opening.length).equals(opening);
    if (canResume) this.resume(opening.length);
    else writeAtomically(path, [opening]);
  }

  recall(cell: number): { range: Range; records: Float64Array }[] {
    return this.entries
      .filter((entry) => entry.cell === cell)
      .map(({ range, start, length }) => ({ range, records: numbersOf(this.read(start, length)) }));
  }

  keep(cell: number, [from, to]: Range, records: Float64Array): void {
    const head = Float64Array.of(cell, from, to, records.byteLength);
    const parts = [bytesOf(head), bytesOf(records)];
    appendFileSync(this.path, Buffer.concat([...parts, digestOf(parts)]));
  }

  discard(): void {
    rmSync(this.path, { force: true });
  }

  /** Takes in the whole entries, and cuts off what a killed run left half written. */
  private resume(firstEntry: number): void {
    let end = firstEntry;
    for (let entry = this.entryAt(end); entry; entry = this.entryAt(end)) {
      const [from, to] = entry.range;
      this.entries.push(entry);
      this.done += to - from;
      end = entry.start + entry.length + DIGEST_BYTES;
    }
    truncateSync(this.path, end);
  }

  /** Nothing unless it is whole and unharmed. */
  private entryAt(offset: number): Entry | undefined {
    const head = this.read(offset, HEAD_BYTES);
    if (head.length < HEAD_BYTES) return undefined;

    const [cell, from, to, length] = numbersOf(head);
    if (!Number.isInteger(length) || length < 0 || length >= TOO_MANY_BYTES) return undefined;

    const start = offset + HEAD_BYTES;
    const rest = this.read(start, length + DIGEST_BYTES);
    const records = rest.subarray(0, length);
    const digest = rest.subarray(length);
    return digestOf([head, records]).equals(digest) ? { cell, range: [from, to], start, length } : undefined;
  }

  /** Fewer bytes where the file ends sooner. */
  private read(offset: number, length: number): Buffer {
    const descriptor = openSync(this.path, "r");
    try {
      const available = Math.max(0, fstatSync(descriptor).size - offset);
      const buffer = Buffer.alloc(Math.min(length, available));
      readSync(descriptor, buffer, 0, buffer.length, offset);
      return buffer;
    } finally {
      closeSync(descriptor);
    }
  }
}
