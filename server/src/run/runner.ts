// Runs the analyses' jobs on a pool of threads, with progress.
import type { Batch, Job, Range, Runner } from "../analyses/jobs";
import type { Progress } from "../api/results";
import type { Pool } from "./pool";

/** Progress is told at most this often. */
const PROGRESS_MS = 80;
/** Until a stage has run this long, its speed says little of the time left. */
const SETTLING_MS = 300;

export class PoolRunner implements Runner {
  constructor(
    private readonly pool: Pool,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  meter(stage: string, total: number, already = 0): (done: number) => void {
    const start = performance.now();
    let shownAt = -Infinity;
    return (done) => {
      const now = performance.now();
      const isDue = now - shownAt >= PROGRESS_MS || done >= total;
      if (!this.onProgress || !isDue) return;
      shownAt = now;

      const elapsed = now - start;
      const isSpeedKnown = done > already && elapsed > SETTLING_MS;
      const secondsEach = elapsed / 1000 / (done - already);
      const secondsLeft = isSpeedKnown ? secondsEach * Math.max(0, total - done) : undefined;
      this.onProgress({ stage, share: Math.min(1, done / total), secondsLeft });
    };
  }

  async all(job: Job, { count, isHeavy, isBrief, stage }: Parameters<Runner["all"]>[1]): Promise<Float64Array> {
    let numbers = new Float64Array(0);
    const onChunk = ([from, to]: Range, chunk: Float64Array): void => {
      const width = chunk.length / (to - from);
      if (numbers.length === 0) numbers = new Float64Array(count * width);
      numbers.set(chunk, from * width);
    };
    const onProgress = stage === undefined ? (): void => undefined : this.meter(stage, count);

    onProgress(0);
    await this.pool.run({ job, ranges: [[0, count]], isHeavy, isBrief, onChunk, onProgress });
    return numbers;
  }

  inChunks(batch: Batch): Promise<void> {
    return this.pool.run(batch);
  }

  pause(): Promise<void> {
    return this.pool.pause();
  }
}
