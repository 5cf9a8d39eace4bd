// Work that is split into units, such as replicates or chains, and can go to any thread.

export type Range = [from: number, to: number];

/** Tells the share of one unit that has just been done, for units that take long. */
export type Tick = (share: number) => void;

/** The numbers of the units in a range. Each unit gives as many as any other, and they depend on its index alone. */
export type Work = (from: number, to: number, tick: Tick) => Float64Array;

export interface JobKind<Input = unknown> {
  name: string;
  /** Runs on each thread that takes part, so `input` must be plain data. */
  work(input: Input): Work;
}

export interface Job {
  kind: string;
  input: unknown;
}

export function jobOf<Input>(kind: JobKind<Input>, input: Input): Job {
  return { kind: kind.name, input };
}

/** Work whose units each fill `width` numbers of `out`, from `at`. What they leave is NaN. */
export function eachUnit(
  width: number,
  fill: (index: number, out: Float64Array, at: number, tick: Tick) => void,
): Work {
  return (from, to, tick) => {
    const out = new Float64Array((to - from) * width).fill(NaN);
    for (let index = from; index < to; index++) fill(index, out, (index - from) * width, tick);
    return out;
  };
}

export interface Batch {
  job: Job;
  ranges: Range[];
  /** One unit may take a second or more, so it must not run on the thread that listens for Cancel. */
  isHeavy: boolean;
  /** All of it takes a second or two, which is about as long as each thread that shares it spends compiling. */
  isBrief?: boolean;
  onChunk(range: Range, numbers: Float64Array): void;
  /** Units done, in all. */
  onProgress(done: number): void;
}

/** The threads, progress and cancellation of a run. Each promise rejects if the run is cancelled. */
export interface Runner {
  /** The numbers of units 0 to `count`, in order. Progress is shown under the name `stage`, if there is one. */
  all(job: Job, options: Pick<Batch, "isHeavy" | "isBrief"> & { count: number; stage?: string }): Promise<Float64Array>;
  inChunks(batch: Batch): Promise<void>;
  /** Gives a function to call with the units done. `already` were done before this run. */
  meter(stage: string, total: number, already?: number): (done: number) => void;
  /** Lets a cancellation in, between steps on this thread. */
  pause(): Promise<void>;
}
