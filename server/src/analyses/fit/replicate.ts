// The maximum-likelihood estimates and intervals of each replicate of a Monte Carlo study.
import { intervalBy, intervalMethod, type IntervalName } from "../../fitting/intervals";
import { Estimand } from "../../fitting/intervals/method";
import { problemOf } from "../../models";
import { valueOf } from "../../models/quantity";
import type { MeasureReplicate, ReplicateMethod, ReplicateRecord, ReplicateTask, SimulatedCell } from "../replicates";
import type { FitOptions } from "./options";
import { SPACINGS, spacingsFitter } from "./spacings";

interface Settings {
  intervals: IntervalName[];
  spacings: boolean;
}

/** It climbs from the truth, so it needs no maximum of the likelihood. */
function spacingsMeasurer({ source, quantities, refitter, effort }: SimulatedCell): (record: ReplicateRecord) => void {
  const fitter = spacingsFitter(problemOf(source.spec).model);
  return (record) => {
    const estimate = fitter.load(refitter.data).maximise(source.x, effort);
    if (estimate.status !== "converged") return;
    for (let q = 0; q < quantities.length; q++) record.point(q, 1, valueOf(quantities[q], estimate.x));
  };
}

function measurer({ intervals, spacings }: Settings, cell: SimulatedCell): MeasureReplicate {
  const measureSpacings = spacings ? spacingsMeasurer(cell) : undefined;
  const { quantities, refitter, confidence } = cell;
  const estimand = new Estimand(refitter.fitter, confidence);
  const methods = intervals.map(intervalMethod);
  return (estimate, _, record) => {
    measureSpacings?.(record);
    if (estimate.status !== "converged") return;
    for (let q = 0; q < quantities.length; q++) {
      estimand.measure(quantities[q], estimate);
      record.point(q, 0, estimand.delta.value);
      for (let m = 0; m < methods.length; m++) record.interval(q, m, intervalBy(methods[m], estimand));
    }
  };
}

export const LIKELIHOOD_IN_REPLICATES: ReplicateMethod<Settings> = { name: "likelihood", measurer };

export function likelihoodInReplicates(options: FitOptions): ReplicateTask {
  // A method that simulates takes part through an analysis of its own.
  const intervals = options.intervals.filter((name) => !intervalMethod(name).simulates);
  return {
    method: LIKELIHOOD_IN_REPLICATES.name,
    points: options.spacings ? ["mle", SPACINGS] : ["mle"],
    intervals,
    samplers: [],
    isHeavy: false,
    settingsFor: async () => ({ settings: { intervals, spacings: options.spacings } }),
  };
}
