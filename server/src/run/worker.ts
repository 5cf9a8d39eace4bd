// The entry of a pool's threads.
import { parentPort } from "node:worker_threads";
import type { Tick, Work } from "../analyses/jobs";
import { workOf, type Order, type Reply } from "./orders";

const TICK_MS = 100;

/** Of the batch in progress. */
let work: Work;

function reply(message: Reply, transferred: ArrayBuffer[] = []): void {
  parentPort?.postMessage(message, transferred);
}

/** A chain ticks thousands of times, so the ticks are added up and sent now and then. */
function gatheredTicks(): Tick {
  let unreported = 0;
  let reportedAt = performance.now();
  return (share) => {
    unreported += share;
    if (performance.now() - reportedAt < TICK_MS) return;

    reply({ kind: "tick", share: unreported });
    unreported = 0;
    reportedAt = performance.now();
  };
}

parentPort?.on("message", ({ job, range }: Order) => {
  if (job) work = workOf(job);
  const start = performance.now();
  const numbers = work(range[0], range[1], gatheredTicks());
  reply({ kind: "done", range, numbers, ms: performance.now() - start }, [numbers.buffer as ArrayBuffer]);
});
reply({ kind: "ready" });
