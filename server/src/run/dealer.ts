// Cuts a batch into chunks of about equal time, and keeps count of what is done.
import type { Batch, Range } from "../analyses/jobs";

/** Chunks take about this long: short enough to stop at once, long enough that messages cost nothing. */
const CHUNK_MS = 25;
/** The first units may be unusually quick, so chunks grow by steps. */
const MOST_GROWTH = 4;

export class Dealer {
  /** Units not yet dealt. */
  left: number;
  /** The time of one unit, in the last chunk. */
  msEach = Infinity;
  private readonly total: number;
  private readonly queue: Range[];
  private done = 0;
  /** Of the units in progress. */
  private partlyDone = 0;
  private largestChunk = 1;

  constructor(
    readonly id: number,
    readonly batch: Batch,
    private readonly threads: number,
  ) {
    this.queue = batch.ranges.filter(([from, to]) => to > from);
    this.total = this.queue.reduce((units, [from, to]) => units + to - from, 0);
    this.left = this.total;
  }

  get isFinished(): boolean {
    return this.done === this.total;
  }

  deal(): Range {
    const [from, to] = this.queue[0];
    const size = Math.min(to - from, this.chunkSize());
    if (from + size === to) this.queue.shift();
    else this.queue[0] = [from + size, to];

    this.left -= size;
    this.largestChunk = Math.max(this.largestChunk, size);
    return [from, from + size];
  }

  tick(share: number): void {
    this.partlyDone += share;
    this.batch.onProgress(this.done + this.partlyDone);
  }

  take(range: Range, numbers: Float64Array, ms: number): void {
    const units = range[1] - range[0];
    this.msEach = ms / units;
    this.done += units;
    this.partlyDone = Math.max(0, this.partlyDone - units);
    this.batch.onChunk(range, numbers);
    this.batch.onProgress(this.done + this.partlyDone);
  }

  private chunkSize(): number {
    const byTime = Math.floor(CHUNK_MS / this.msEach);
    // Near the end chunks shrink, so that no thread is left working alone.
    const fairShare = Math.ceil(this.left / (2 * this.threads));
    return Math.max(1, Math.min(byTime, MOST_GROWTH * this.largestChunk, fairShare));
  }
}
