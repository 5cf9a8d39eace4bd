// What a pool and its threads say to each other, and how either turns a job into work.
import { JOB_KINDS } from "../analyses";
import type { Job, Range, Work } from "../analyses/jobs";

export interface Order {
  /** Sent with a thread's first order of each batch. */
  job?: Job;
  range: Range;
}

export type Reply =
  | { kind: "ready" }
  | { kind: "tick"; share: number }
  | { kind: "done"; range: Range; numbers: Float64Array; ms: number };

export function workOf(job: Job): Work {
  const kind = JOB_KINDS.find(({ name }) => name === job.kind);
  if (!kind) throw new Error(`No analysis lists a job called ${job.kind}.`);
  return kind.work(job.input);
}
