// A whole bootstrap inside each replicate of a Monte Carlo study.
import { copyOf } from "../../fitting/estimate";
import { Fitter } from "../../fitting/fitter";
import { Refitter } from "../../fitting/refitter";
import { subkey } from "../../math/random";
import { problemOf } from "../../models";
import type { MeasureReplicate, ReplicateMethod, ReplicateTask, SimulatedCell } from "../replicates";
import type { BootstrapOptions } from "./options";
import { bootstrapRecords } from "./records";
import { needsScores, summariseEach } from "./summary";

function measurer({ replicates, intervals, method }: BootstrapOptions, cell: SimulatedCell): MeasureReplicate {
  const { source, quantities, confidence, effort } = cell;
  const resample = method === "resample";
  const problem = problemOf(source.spec);
  // The cell's own fitter must keep the replicate's data for the methods that come after.
  const fitter = new Fitter(problem);

  return (borrowed, replicate, record) => {
    if (borrowed.status !== "converged") return;

    const estimate = copyOf(borrowed);
    const rows = cell.refitter.data;
    const key = subkey(cell.key, `bootstrap ${replicate}`);
    const sampler = problem.sampler({ ...source, x: estimate.x, rows: resample ? rows : undefined, resample });
    const refitter = new Refitter(fitter, sampler, estimate.x, key);
    const scored = needsScores(intervals, resample) ? estimate : undefined;
    const records = bootstrapRecords(refitter, quantities, effort, scored, 0, replicates);

    const wanted = { intervals, resample, confidence, key };
    summariseEach(records, quantities, { fitter, rows, estimate }, wanted).forEach((summary, q) => {
      record.point(q, 0, summary.mean);
      intervals.forEach((name, m) => record.interval(q, m, summary.intervals[name]));
    });
  };
}

export const BOOTSTRAP_IN_REPLICATES: ReplicateMethod<BootstrapOptions> = { name: "bootstrap", measurer };

export function bootstrapInReplicates(options: BootstrapOptions): ReplicateTask {
  return {
    method: BOOTSTRAP_IN_REPLICATES.name,
    points: ["bootstrap"],
    intervals: options.intervals,
    samplers: [],
    isHeavy: true,
    settingsFor: async () => ({ settings: options }),
  };
}
