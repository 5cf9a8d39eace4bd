// The maximum-likelihood estimates and intervals of each replicate of a Monte Carlo study.
import { intervalBy, intervalMethod, type IntervalName } from "../../fitting/intervals";
import { Estimand } from "../../fitting/intervals/method";
import type { MeasureReplicate, ReplicateMethod, ReplicateTask, SimulatedCell } from "../replicates";
import type { FitOptions } from "./options";

function measurer(intervals: IntervalName[], cell: SimulatedCell): MeasureReplicate {
  const { quantities, refitter, confidence } = cell;
  const estimand = new Estimand(refitter.fitter, confidence);
  const methods = intervals.map(intervalMethod);
  return (estimate, _, record) => {
    if (estimate.status !== "converged") return;
    for (let q = 0; q < quantities.length; q++) {
      estimand.measure(quantities[q], estimate);
      record.point(q, 0, estimand.delta.value);
      for (let m = 0; m < methods.length; m++) record.interval(q, m, intervalBy(methods[m], estimand));
    }
  };
}

export const LIKELIHOOD_IN_REPLICATES: ReplicateMethod<IntervalName[]> = { name: "likelihood", measurer };

export function likelihoodInReplicates(options: FitOptions): ReplicateTask {
  // A method that simulates takes part through an analysis of its own.
  const intervals = options.intervals.filter((name) => !intervalMethod(name).simulates);
  return {
    method: LIKELIHOOD_IN_REPLICATES.name,
    points: ["mle"],
    intervals,
    samplers: [],
    isHeavy: false,
    settingsFor: async () => ({ settings: intervals }),
  };
}
