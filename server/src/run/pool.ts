// Spreads a batch over threads. Each unit's numbers depend only on its index, so how they are dealt changes nothing.
import { setImmediate as breathe } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Batch, Work } from "../analyses/jobs";
import { Dealer } from "./dealer";
import { workOf, type Order, type Reply } from "./orders";

export class Cancelled extends Error {
  override name = "AbortError";

  constructor() {
    super("The run was cancelled.");
  }
}

/** Code runs slowly until it is compiled, and the compiler needs a core too. So no thread is hired before this. */
const WARM_UP_MS = 200;
const WORTH_A_THREAD_MS = 500;
/** This thread may be busy when another finishes a chunk, so while units are plentiful each has more waiting. */
const MOST_ORDERS_WAITING = 3;
const PLENTY_PER_THREAD = 4;

interface Thread {
  worker: Worker;
  isReady: boolean;
  /** Sent, and not yet done. */
  orders: number;
  /** The id of the batch whose job it has. */
  batch: number;
}

export class Pool {
  private threads: Thread[] = [];
  private dealer?: Dealer;
  private batches = 0;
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

  /** Starts the other threads now, so that they are ready when there is work. */
  warmUp(isHeavy: boolean, isBrief: boolean): void {
    this.hire(this.helpersFor(isHeavy, isBrief));
  }

  async run(batch: Batch): Promise<void> {
    this.batches++;
    this.dealer = new Dealer(this.batches, batch, this.size);
    const onAbort = (): void => this.wake();
    this.signal?.addEventListener("abort", onAbort);
    try {
      await this.dealAll(this.dealer);
    } finally {
      this.signal?.removeEventListener("abort", onAbort);
    }
  }

  close(): void {
    const { threads } = this;
    this.threads = [];
    this.dealer = undefined;
    for (const { worker } of threads) void worker.terminate();
  }

  /** This thread takes no share of heavy work, so that needs one more. Brief work leaves cores to the compiler. */
  private helpersFor(isHeavy: boolean, isBrief = false): number {
    const threads = isBrief ? Math.ceil(this.size / 2) : this.size;
    return isHeavy ? threads : threads - 1;
  }

  private async dealAll(dealer: Dealer): Promise<void> {
    const isDelegated = dealer.batch.isHeavy && this.workerFile !== undefined;
    const ownWork = isDelegated || dealer.left === 0 ? undefined : workOf(dealer.batch.job);
    const helpers = this.helpersFor(isDelegated, dealer.batch.isBrief);
    const started = performance.now();
    while (!dealer.isFinished) {
      const looksLong = performance.now() - started > WARM_UP_MS && dealer.left * dealer.msEach > WORTH_A_THREAD_MS;
      if (isDelegated || looksLong) this.hire(Math.min(helpers, dealer.left));
      for (const thread of this.threads.slice(0, helpers)) this.feed(thread, dealer);

      if (ownWork && dealer.left > 0) this.doOneChunk(ownWork, dealer);
      else await this.nextReply();
      await this.pause();
      if (this.failure) throw this.failure;
    }
  }

  private doOneChunk(work: Work, dealer: Dealer): void {
    const range = dealer.deal();
    const start = performance.now();
    const numbers = work(range[0], range[1], (share) => dealer.tick(share));
    dealer.take(range, numbers, performance.now() - start);
  }

  /** A cancellation or a failure ends the wait too. */
  private async nextReply(): Promise<void> {
    if (this.signal?.aborted) return;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
  }

  private feed(thread: Thread, dealer: Dealer): void {
    const mostOrders = (): number => (dealer.left > PLENTY_PER_THREAD * this.size ? MOST_ORDERS_WAITING : 1);
    while (thread.isReady && dealer.left > 0 && thread.orders < mostOrders()) {
      const job = thread.batch === dealer.id ? undefined : dealer.batch.job;
      thread.worker.postMessage({ job, range: dealer.deal() } satisfies Order);
      thread.orders++;
      thread.batch = dealer.id;
    }
  }

  private hire(count: number): void {
    while (this.workerFile !== undefined && this.threads.length < count) {
      const thread: Thread = { worker: new Worker(this.workerFile), isReady: false, orders: 0, batch: 0 };
      this.threads.push(thread);
      thread.worker.on("message", (reply: Reply) => this.receive(thread, reply));
      thread.worker.on("error", (error) => this.fail(error));
      thread.worker.on("exit", () => {
        if (this.threads.includes(thread)) this.fail(new Error("A worker thread stopped before its work was done."));
      });
    }
  }

  private receive(thread: Thread, reply: Reply): void {
    try {
      if (reply.kind === "ready") {
        thread.isReady = true;
      } else if (reply.kind === "tick") {
        this.dealer?.tick(reply.share);
      } else {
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
}
