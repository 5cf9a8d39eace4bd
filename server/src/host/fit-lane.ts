// One thread for one kind of fit of one study. A new run replaces the last, and a stuck or dead thread is replaced.
import { Worker } from "node:worker_threads";
import type { Progress } from "../api/results";
import type { DeskRequest } from "./calculator-desk";
import type { FitOutput, FitRequest, FromThread, ToThread } from "./fit-thread";
import type { Calculation } from "./protocol";

export interface FitListener {
  onProgress?(progress: Progress): void;
  onOutput?(output: FitOutput): void;
  onCalculation?(calculation: Calculation): void;
  onDone(fault?: string): void;
}

/** A run that has not stopped this long after being asked counts as stopped. */
const PATIENCE_MS = 600;
/** Its thread holds the result on show, which an export needs, so it gets this much longer before it is ended. */
const GRACE_MS = 15_000;
const RESULT_LOST = "The result is no longer at hand. Run the fit again.";

/** Listens to a run that another has replaced. */
const UNHEARD: FitListener = { onDone: () => undefined };

export class FitLane {
  private worker?: Worker;
  private lastId = 0;
  /** By the id of each request that the thread has not finished. */
  private readonly listeners = new Map<number, FitListener>();
  private runningId?: number;
  /** Starts when the present run has stopped. */
  private waiting?: { request: FitRequest; listener: FitListener };
  /** Set while the present run is being cancelled. */
  private deadline?: NodeJS.Timeout;
  /** Set while the thread is still on a run that counts as stopped. */
  private grace?: NodeJS.Timeout;

  constructor(private readonly file: string) {}

  get isBusy(): boolean {
    return this.runningId !== undefined;
  }

  run(request: FitRequest, listener: FitListener): void {
    if (this.grace) this.endThread();
    if (this.runningId === undefined) {
      this.runningId = this.newId();
      this.send({ id: this.runningId, kind: "run", request }, listener);
      return;
    }

    this.listeners.set(this.runningId, UNHEARD);
    this.cancel();
    this.waiting = { request, listener };
  }

  cancel(): void {
    this.waiting?.listener.onDone();
    this.waiting = undefined;
    if (!this.isBusy || this.deadline) return;

    this.worker?.postMessage({ id: 0, kind: "cancel" } satisfies ToThread);
    this.deadline = setTimeout(() => this.stopWaiting(), PATIENCE_MS);
  }

  /** Gives what went wrong, if anything. */
  export(folder: string): Promise<string | undefined> {
    if (!this.worker) return Promise.resolve(RESULT_LOST);
    return new Promise((onDone) => this.send({ id: this.newId(), kind: "export", folder }, { onDone }));
  }

  /** Nothing if a newer question came first. */
  calculate(request: DeskRequest): Promise<Calculation | undefined> {
    return new Promise((onCalculation) => {
      const onDone = (fault?: string): void => onCalculation(fault ? { refusal: fault } : undefined);
      this.send({ id: this.newId(), kind: "calculate", request }, { onCalculation, onDone });
    });
  }

  close(): void {
    this.waiting = undefined;
    this.endThread();
  }

  private stopWaiting(): void {
    const id = this.runningId;
    if (this.waiting || id === undefined) {
      this.endThread();
      return;
    }

    const listener = this.listeners.get(id);
    this.listeners.set(id, { onOutput: (output) => listener?.onOutput?.(output), onDone: () => this.endGrace() });
    this.grace = setTimeout(() => this.endThread(), GRACE_MS);
    this.moveToNextRun();
    listener?.onDone();
  }

  private endGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
  }

  private newId(): number {
    this.lastId++;
    return this.lastId;
  }

  private startThread(): Worker {
    const worker = new Worker(this.file);
    const onDeath = (reason: string): void => {
      // A thread that was ended on purpose is not the lane's any more.
      if (this.worker === worker) this.endThread(`The fit stopped unexpectedly (${reason}).`);
    };
    worker.on("message", (reply: FromThread) => this.receive(reply));
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", () => onDeath("its thread ended"));
    return worker;
  }

  private send(message: ToThread, listener: FitListener): void {
    this.worker ??= this.startThread();
    this.listeners.set(message.id, listener);
    this.worker.postMessage(message);
  }

  private receive(reply: FromThread): void {
    const listener = this.listeners.get(reply.id);
    if (reply.kind === "progress") listener?.onProgress?.(reply.progress);
    else if (reply.kind === "output") listener?.onOutput?.(reply.output);
    else if (reply.kind === "calculation") listener?.onCalculation?.(reply.calculation);
    else this.finish(reply.id, reply.fault);
  }

  private finish(id: number, fault?: string): void {
    const listener = this.listeners.get(id);
    this.listeners.delete(id);
    if (id === this.runningId) this.moveToNextRun();
    listener?.onDone(fault);
  }

  private moveToNextRun(): void {
    const next = this.waiting;
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.runningId = undefined;
    this.waiting = undefined;
    if (next) this.run(next.request, next.listener);
  }

  /** With no fault, a run just ends. An export fails, since its result was in the thread. */
  private endThread(fault?: string): void {
    void this.worker?.terminate();
    this.worker = undefined;

    // Finishing one request may send another, to a new thread.
    const unfinished = [...this.listeners.keys()];
    for (const id of unfinished) this.finish(id, id === this.runningId ? fault : (fault ?? RESULT_LOST));
  }
}
