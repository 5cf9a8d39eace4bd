// The entry of a pool's threads.
import { parentPort } from "node:worker_threads";
import { workOf, type Work } from "./jobs";
import type { Order, Reply } from "./pool";

const TICK_MS = 100;
let work: Work;

parentPort?.on("message", ({ id, job, range }: Order) => {
  if (job) work = workOf(job);
  const start = performance.now();
  let unreported = 0;
  let reported = start;
  const numbers = work(range[0], range[1], (share) => {
    unreported += share;
    if (performance.now() - reported < TICK_MS) return;
    parentPort?.postMessage({ kind: "tick", id, share: unreported } satisfies Reply);
    [unreported, reported] = [0, performance.now()];
  });
  parentPort?.postMessage({ kind: "done", id, range, numbers, ms: performance.now() - start } satisfies Reply, [
    numbers.buffer as ArrayBuffer,
  ]);
});
parentPort?.postMessage({ kind: "ready" } satisfies Reply);
