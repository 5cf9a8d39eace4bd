// A kernel's loop in a form that other threads can compile.
import { deserialize, serialize } from "node:v8";
import type { Loop } from "../emit";
import { schedule } from "../passes";

export interface SentLoop {
  id: number;
  /** Bytes cost less to send than a graph, which a thread needs only the first time. */
  bytes: Uint8Array;
}

/** A crew serves one thread, so the ids that it meets all come from one count. */
let loopsSent = 0;

/** Nothing if the loop calls a function, since that cannot be sent. */
export function sentLoop(loop: Loop): SentLoop | undefined {
  const callsOut = schedule(loop.outputs).some(({ external }) => external);
  return callsOut ? undefined : { id: loopsSent++, bytes: serialize(loop) };
}

/** Gives a function that compiles each loop only once. */
export function compilerOf<Kernel>(emit: (loop: Loop) => Kernel): (sent: SentLoop) => Kernel {
  const compiled = new Map<number, Kernel>();
  return ({ id, bytes }) => {
    const kernel = compiled.get(id) ?? emit(deserialize(bytes) as Loop);
    compiled.set(id, kernel);
    return kernel;
  };
}
