// Spreads a job over threads. Each unit's numbers depend only on its index, so how the units are dealt changes nothing.
import { setImmediate as breathe } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { workOf, type Job } from "./jobs";

export type Range = [from: number, to: number];

export interface Order {
  id: number;
  /** Sent with a thread's first order of each job. */
  job?: Job;
  range: Range;
}

export type Reply =
  | { kind: "ready" }
  | { kind: "tick"; id: number; share: number }
  | { kind: "done"; id: number; range: Range; numbers: Float64Array; ms: number };

export class Cancelled extends Error {
  override name = "AbortError";

  constructor() {
    super("The run was cancelled.");
  }
}

export interface Task {
  job: Job;
  ranges: Range[];
  /** One unit may take a second or more, so it must not run on the thread that listens for Cancel. */
  heavy: boolean;
  onChunk(range: Range, numbers: Float64Array): void;
  /** Units done, in all. */
  onProgress(done: number): void;
}

/** Chunks take about this long: short enough to stop at once, long enough that messages cost nothing. */
const CHUNK_MS = 25;
/** Code runs slowly until it is compiled, and the compiler needs a core too. Only work that still looks long after that gets more threads. */
const WARM_UP_MS = 200;
const WORTH_A_THREAD_MS = 500;

interface Thread {
  worker: Worker;
  ready: boolean;
  orders: number;
  knows: number;
}

/** One task in progress. */
class Dealer {
  left: number;
  done = 0;
  /** Of units in progress on other threads. */
  partly = 0;
  msEach = Infinity;
  private readonly queue: Range[];
  private largest = 1;

  constructor(
    readonly id: number,
    readonly task: Task,
    private readonly threads: number,
  ) {
    this.queue = task.ranges.filter(([from, to]) => to > from).map((range) => [...range]);
    this.left = this.queue.reduce((units, [from, to]) => units + to - from, 0);
  }

  get finished(): boolean {
    return this.done === this.task.ranges.reduce((units, [from, to]) => units + to - from, 0);
  }

  deal(): Range {
    const next = this.queue[0];
    const size = Math.max(
      1,
      Math.min(
        next[1] - next[0],
        Math.floor(CHUNK_MS / this.msEach),
        4 * this.largest,
        Math.ceil(this.left / (2 * this.threads)),
      ),
    );
    const range: Range = [next[0], (next[0] += size)];
    if (next[0] === next[1]) this.queue.shift();
    this.left -= size;
    this.largest = Math.max(this.largest, size);
    return range;
  }

  tick(share: number): void {
    this.task.onProgress(this.done + (this.partly += share));
  }

  take(range: Range, numbers: Float64Array, ms: number): void {
    const units = range[1] - range[0];
    this.msEach = ms / units;
    this.done += units;
    this.partly = Math.max(0, this.partly - units);
    this.task.onChunk(range, numbers);
    this.task.onProgress(this.done + this.partly);
  }
}

export class Pool {
  private threads: Thread[] = [];
  private dealer?: Dealer;
  private jobs = 0;
  private failure?: unknown;
  private wake = (): void => undefined;

  /** Without a `workerFile`, all runs on this thread. */
  constructor(
    private readonly size: number,
    private readonly workerFile?: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** Lets pending events in, and stops if cancelled. */
  async pause(): Promise<void> {
    await breathe();
    if (this.signal?.aborted) throw new Cancelled();
  }

  /** Starts the other threads now, so that they are ready when there is work. Heavy work needs `all`, since this thread takes none of it. */
  warmUp(all: boolean): void {
    this.hire(this.size - Number(!all));
  }

  async run(task: Task): Promise<void> {
    const dealer = (this.dealer = new Dealer(++this.jobs, task, this.size));
    const delegated = task.heavy && this.workerFile !== undefined;
    const work = delegated || dealer.left === 0 ? undefined : workOf(task.job);
    const helpers = delegated ? this.size : this.size - 1;
    const started = performance.now();
    const onAbort = (): void => this.wake();
    this.signal?.addEventListener("abort", onAbort);
    try {
      while (!dealer.finished) {
        if (
          delegated ||
          (performance.now() - started > WARM_UP_MS && dealer.left * dealer.msEach > WORTH_A_THREAD_MS)
        ) {
          this.hire(Math.min(helpers, dealer.left));
        }
        for (const thread of this.threads.slice(0, helpers)) this.feed(thread, dealer);
        if (work && dealer.left > 0) {
          const range = dealer.deal();
          const start = performance.now();
          dealer.take(
            range,
            work(range[0], range[1], (share) => dealer.tick(share)),
            performance.now() - start,
          );
        } else if (!this.signal?.aborted) await new Promise<void>((resolve) => (this.wake = resolve));
        await this.pause();
        if (this.failure) throw this.failure;
      }
    } finally {
      this.signal?.removeEventListener("abort", onAbort);
    }
  }

  /** Keeps a second order waiting while there are many, since this thread may be busy when the first is done. */
  private feed(thread: Thread, dealer: Dealer): void {
    while (thread.ready && dealer.left > 0 && thread.orders < (dealer.left > 4 * this.size ? 3 : 1)) {
      thread.orders++;
      thread.worker.postMessage({
        id: dealer.id,
        job: thread.knows === dealer.id ? undefined : dealer.task.job,
        range: dealer.deal(),
      } satisfies Order);
      thread.knows = dealer.id;
    }
  }

  private hire(count: number): void {
    while (this.workerFile !== undefined && this.threads.length < count) {
      const thread: Thread = { worker: new Worker(this.workerFile), ready: false, orders: 0, knows: 0 };
      this.threads.push(thread);
      thread.worker.on("message", (reply: Reply) => this.receive(thread, reply));
      thread.worker.on("error", (error) => this.fail(error));
      thread.worker.on(
        "exit",
        () =>
          this.threads.includes(thread) && this.fail(new Error("A worker thread stopped before its work was done.")),
      );
    }
  }

  private receive(thread: Thread, reply: Reply): void {
    try {
      if (reply.kind === "ready") thread.ready = true;
      else if (reply.kind === "tick") this.dealer?.tick(reply.share);
      else {
        thread.orders--;
        this.dealer?.take(reply.range, reply.numbers, reply.ms);
      }
    } catch (error) {
      this.fail(error);
    }
    this.wake();
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    this.wake();
  }

  close(): void {
    const { threads } = this;
    this.threads = [];
    this.dealer = undefined;
    for (const { worker } of threads) void worker.terminate();
  }
}
