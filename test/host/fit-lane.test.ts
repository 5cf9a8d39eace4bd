import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { FitLane } from "../../server/src/host/fit-lane";
import { scratch } from "../support/cli";

/** Shows how many runs it has had, and never ends one. It can export only after a run. */
const DEAF_THREAD = `
const { parentPort } = require("node:worker_threads");
let runs = 0;
parentPort.on("message", ({ id, kind }) => {
  if (kind === "run") parentPort.postMessage({ id, kind: "output", output: ++runs });
  if (kind === "export") parentPort.postMessage({ id, kind: "done", fault: runs > 0 ? undefined : "No result." });
});`;

async function cancelledLane() {
  const lane = new FitLane(join(scratch({ "thread.cjs": DEAF_THREAD }), "thread.cjs"));
  onTestFinished(() => lane.close());
  await new Promise((onDone) => lane.run({}, { onOutput: () => lane.cancel(), onDone }));
  return lane;
}

describe("a run that is slow to stop", () => {
  it("counts as stopped, and its result can still be exported", async () => {
    const lane = await cancelledLane();
    expect(lane.isBusy).toBe(false);
    expect(await lane.export("folder")).toBeUndefined();
  });

  it("gives way to the next run, which gets a fresh thread", async () => {
    const lane = await cancelledLane();
    const runsOfThread = await new Promise((onOutput) => lane.run({}, { onOutput, onDone: () => undefined }));
    expect(runsOfThread).toBe(1);
  });

  it("asks for another run once its thread is gone", async () => {
    const lane = await cancelledLane();
    lane.close();
    expect(await lane.export("folder")).toContain("Run the fit again");
  });
});
