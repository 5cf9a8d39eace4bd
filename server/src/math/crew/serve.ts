// What each of a crew's other threads does.
import { parentPort } from "node:worker_threads";
import { machine } from "../paired/module";
import { PROGRESS, takeParts, type Call, type Chore } from "./chore";

export function serve(chores: readonly Chore[]): void {
  // Its caller has WebAssembly. Without it, this thread would round its parts differently.
  if (!machine()) return;

  parentPort?.on("message", (call: Call) => {
    // Calls pile up while a thread starts.
    if (Atomics.load(call.progress, PROGRESS.taken) >= call.parts) return;

    const chore = chores.find(({ name }) => name === call.chore);
    takeParts(call, chore?.prepare(call.input) ?? refuse);
  });
}

function refuse(): never {
  throw new Error("This chore is not listed for the crew.");
}
