// Chores that show which thread did each part. The test bundles this file as its crew's entry.
import { isMainThread, threadId } from "node:worker_threads";
import { serve } from "../../../server/src/math/crew/serve";

/** The caller's own parts wait for another thread to arrive, so that both are sure to take some. */
function meeting({ columns: { arrived }, caller }, act) {
  return (part) => {
    if (threadId === caller) {
      if (arrived[0] === 0) Atomics.wait(arrived, 0, 0);
    } else {
      Atomics.store(arrived, 0, 1);
      Atomics.notify(arrived, 0);
    }
    act(part);
  };
}

export const signing = {
  name: "signing",
  prepare: (input) => meeting(input, (part) => Atomics.add(input.columns.signed, part, threadId + 1)),
};

export const failing = {
  name: "testing a failure",
  prepare: (input) =>
    meeting(input, () => {
      if (threadId !== input.caller) throw new Error("On purpose.");
    }),
};

if (!isMainThread) serve([signing, failing]);
