// One thread for one kind of fit of one study. A new run replaces the last, and a thread that is stuck or dead is replaced too.
import { Worker } from "node:worker_threads";
import type { FitOutput, FitRequest, FromThread, ToThread } from "./fit-thread";
import type { Progress } from "../api/results";

export interface FitListener {
  onProgress?(progress: Progress): void;
  onOutput?(output: FitOutput): void;
  onDone(fault?: string): void;
}

/** A thread that has not stopped this long after being asked is ended. */
const PATIENCE_MS = 600;

export class FitLane {
  private worker?: Worker;
  private ids = 0;
  private readonly listeners = new Map<number, FitListener>();
  private running?: number;
  private next?: { request: FitRequest; listener: FitListener };
  private deadline?: NodeJS.Timeout;

  constructor(private readonly file: string) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  run(request: FitRequest, listener: FitListener): void {
    if (this.running === undefined) this.running = this.send({ id: ++this.ids, kind: "run", request }, listener);
    else {
      this.listeners.set(this.running, { onDone: () => undefined });
      this.cancel();
      this.next = { request, listener };
    }
  }

  cancel(): void {
    this.next?.listener.onDone();
    this.next = undefined;
    if (this.running === undefined || this.deadline) return;
    this.worker?.postMessage({ id: 0, kind: "cancel" } satisfies ToThread);
    this.deadline = setTimeout(() => this.drop(), PATIENCE_MS);
  }

  /** Gives what went wrong, if anything. */
  export(folder: string): Promise<string | undefined> {
    return new Promise((onDone) => this.send({ id: ++this.ids, kind: "export", folder }, { onDone }));
  }

  close(): void {
    this.next = undefined;
    this.drop();
  }

  private send(message: ToThread, listener: FitListener): number {
    if (!this.worker) {
      const worker = (this.worker = new Worker(this.file));
      const died = (why: string): void =>
        void (this.worker === worker && this.drop(`The fit stopped unexpectedly (${why}).`));
      worker
        .on("message", (reply: FromThread) => this.receive(reply))
        .on("error", (error) => died(error.message))
        .on("exit", () => died("its thread ended"));
    }
    this.listeners.set(message.id, listener);
    this.worker.postMessage(message);
    return message.id;
  }

  private receive(reply: FromThread): void {
    if (reply.kind === "progress") this.listeners.get(reply.id)?.onProgress?.(reply.progress);
    else if (reply.kind === "output") this.listeners.get(reply.id)?.onOutput?.(reply.output);
    else this.finish(reply.id, reply.fault);
  }

  private finish(id: number, fault?: string): void {
    const listener = this.listeners.get(id);
    const { next } = this;
    this.listeners.delete(id);
    if (id === this.running) {
      clearTimeout(this.deadline);
      this.running = this.deadline = this.next = undefined;
      if (next) this.run(next.request, next.listener);
    }
    listener?.onDone(fault);
  }

  private drop(fault?: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const id of [...this.listeners.keys()]) {
      this.finish(id, id === this.running ? fault : (fault ?? "The result is no longer at hand. Run the fit again."));
    }
  }
}
