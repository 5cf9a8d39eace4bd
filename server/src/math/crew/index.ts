// The threads that share this one's loops over a large table. Unlike a pool's, their help needs no `await`.
import { Worker } from "node:worker_threads";
import { machine } from "../paired/module";
import { PART_ROWS, PROGRESS, takeParts, type Call, type Chore, type ChoreInput, type Column } from "./chore";

export interface CrewOptions {
  /** With this thread. */
  workers?: number;
  /** What the others start from. Without it, this thread works alone. */
  crewFile?: string;
}

interface ColumnKind<Kind extends Column> {
  new (length: number): Kind;
  new (memory: SharedArrayBuffer): Kind;
  readonly BYTES_PER_ELEMENT: number;
}

/** Makes a column of zeros. */
export type Allocate = <Kind extends Column>(kind: ColumnKind<Kind>, length: number) => Kind;

/** With fewer, a loop is over before another thread has woken. */
const MANY_ROWS = 4 * PART_ROWS;
/** These loops wait on memory, so more threads gain little. */
const MOST_THREADS = 8;

/** One that fails before it has taken a part leaves them all to the others. */
function startThread(file: string): Worker {
  return new Worker(file).on("error", () => undefined);
}

class Crew {
  /** Those who have engaged it, and not yet let it go. */
  users = 0;
  private threads?: Worker[];

  constructor(
    private readonly helpers: number,
    private readonly file: string,
  ) {}

  start(): Worker[] {
    if (this.threads) return this.threads;

    this.threads = [];
    try {
      while (this.threads.length < this.helpers) this.threads.push(startThread(this.file));
    } catch {
      // The system allows no more.
    }
    return this.threads;
  }

  stop(): void {
    for (const thread of this.threads ?? []) void thread.terminate();
    this.threads = undefined;
  }
}

let crew: Crew | undefined;

/**
 * Lets other threads help until the work is done. They start only when it meets a large table.
 * All work that overlaps on this thread has the one crew, of the size first asked for.
 */
export async function withCrew<T>({ workers = 1, crewFile }: CrewOptions, work: () => T | Promise<T>): Promise<T> {
  if (workers < 2 || crewFile === undefined) return work();

  crew ??= new Crew(Math.min(workers, MOST_THREADS) - 1, crewFile);
  const engaged = crew;
  engaged.users++;
  try {
    return await work();
  } finally {
    engaged.users--;
    // Threads hold on to the columns that they have seen, so work that goes on gets fresh ones.
    engaged.stop();
    if (engaged.users === 0) crew = undefined;
  }
}

export const isShared = ({ buffer }: Column): boolean => buffer instanceof SharedArrayBuffer;

/** The collector does not count shared memory, but it counts these twins. Never written to, they take none. */
const twins = new WeakMap<SharedArrayBuffer, ArrayBuffer>();

export const ownColumn: Allocate = (Kind, length) => new Kind(length);

const sharedColumn: Allocate = (Kind, length) => {
  const memory = new SharedArrayBuffer(length * Kind.BYTES_PER_ELEMENT);
  twins.set(memory, new ArrayBuffer(memory.byteLength));
  return new Kind(memory);
};

/** How to make the columns for chores on this many rows. If other threads can help with those, they start now. */
export function allocatorFor(rows: number): Allocate {
  if (!crew || rows < MANY_ROWS) return ownColumn;
  // The others sum in WebAssembly, and this thread must round as they do.
  if (!machine()) return ownColumn;

  crew.start();
  return sharedColumn;
}

/** How to make the other columns for a chore on this one. */
export function allocatorLike(column: Column): Allocate {
  return isShared(column) ? sharedColumn : ownColumn;
}

/** Does every part, with help if there is a crew and all the columns are shared. */
export function doChore<Input extends ChoreInput>(chore: Chore<Input>, input: Input, parts: number): void {
  const canShare = parts > 1 && Object.values(input.columns).every((column) => !column || isShared(column));
  if (!crew || !canShare) {
    const doPart = chore.prepare(input);
    for (let part = 0; part < parts; part++) doPart(part);
    return;
  }

  const progress = new Int32Array(new SharedArrayBuffer(PROGRESS.length * Int32Array.BYTES_PER_ELEMENT));
  const call: Call = { chore: chore.name, input, parts, progress };
  for (const thread of crew.start()) thread.postMessage(call);
  takeParts(call, chore.prepare(input));
  waitForOthers(call);
}

function waitForOthers({ chore, parts, progress }: Call): void {
  const ended = (): number => Atomics.load(progress, PROGRESS.ended);
  for (let seen = ended(); seen < parts; seen = ended()) Atomics.wait(progress, PROGRESS.ended, seen);
  if (Atomics.load(progress, PROGRESS.failed)) throw new Error(`A thread failed while ${chore}.`);
}
