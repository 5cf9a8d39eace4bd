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

/** A thread that has not stopped this long after being asked is ended. */
const PATIENCE_MS = 600;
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

  constructor(private readonly file: string) {}

  get isBusy(): boolean {
    return this.runningId !== undefined;
  }

  run(request: FitRequest, listener: FitListener): void {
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
    this.deadline = setTimeout(() => this.endThread(), PATIENCE_MS);
  }

  /** Gives what went wrong, if anything. */
  export(folder: string): Promise<string | undefined> {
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
