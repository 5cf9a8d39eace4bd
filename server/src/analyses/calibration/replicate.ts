// Calibrated intervals on each replicate of a Monte Carlo study.
import { intervalBy } from "../../fitting/intervals";
import { CALIBRATED } from "../../fitting/intervals/calibrated";
import { Estimand } from "../../fitting/intervals/method";
import { subkey } from "../../math/random";
import type { MeasureReplicate, ReplicateMethod, ReplicateTask, SimulatedCell } from "../replicates";
import { simulationOf } from "./job";

function measurer(replicates: number, cell: SimulatedCell): MeasureReplicate {
  const { source, refitter, quantities, confidence, effort, key } = cell;
  const simulation = simulationOf(source, { key, replicates, effort });
  const estimand = new Estimand(refitter.fitter, confidence);
  return (estimate, replicate, record) => {
    if (estimate.status !== "converged") return;

    estimand.simulation = { ...simulation, key: subkey(key, `calibrated ${replicate}`) };
    for (const [q, quantity] of quantities.entries()) {
      record.interval(q, 0, intervalBy(CALIBRATED, estimand.measure(quantity, estimate)));
    }
  };
}

export const CALIBRATION_IN_REPLICATES: ReplicateMethod<number> = { name: "calibration", measurer };

export function calibrationInReplicates(replicates: number): ReplicateTask {
  return {
    method: CALIBRATION_IN_REPLICATES.name,
    points: [],
    intervals: [CALIBRATED.name],
    samplers: [],
    isHeavy: true,
    settingsFor: async () => ({ settings: replicates }),
  };
}
