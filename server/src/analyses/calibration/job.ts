// The ends of calibrated intervals, as work for any thread. Each end is a unit.
import type { Confidence } from "../../api/results";
import type { Rows } from "../../data/rows";
import { calibratedEnd } from "../../fitting/calibration/end";
import type { Simulation } from "../../fitting/calibration/trial";
import type { Estimate } from "../../fitting/estimate";
import { Fitter } from "../../fitting/fitter";
import { Estimand } from "../../fitting/intervals/method";
import type { Study } from "../../language/study";
import { problemOf, type Source } from "../../models";
import { defaultQuantities } from "../../models/lifetime/life-quantities";
import { eachUnit, type JobKind, type Work } from "../jobs";

export interface WantedEnd {
  /** Of a parameter, a `report` line or a default life figure. */
  name: string;
  /** −1 for the lower end, +1 for the upper. */
  side: number;
}

/** A unit gives the end and its Monte Carlo error. */
export const NUMBERS_PER_END = 2;

export type SimulationSettings = Pick<Simulation, "key" | "replicates" | "effort">;

interface CalibrationInput {
  ends: WantedEnd[];
  report: Study["report"];
  confidence: Confidence;
  data: Rows;
  estimate: Estimate;
  source: Source;
  settings: SimulationSettings;
}

/** Repeats the experiment of `source`, at any point. */
export function simulationOf(source: Source, settings: SimulationSettings): Simulation<Rows> {
  const problem = problemOf(source.spec);
  return { ...settings, fitter: new Fitter(problem), samplerAt: (x) => problem.sampler({ ...source, x }) };
}

function work({ ends, report, confidence, data, estimate, source, settings }: CalibrationInput): Work {
  const problem = problemOf(source.spec);
  const quantities = [...problem.quantities(report), ...defaultQuantities(problem.model)];
  const estimand = new Estimand(new Fitter(problem).load(problem.revive(data)), confidence);
  const simulation = simulationOf(source, settings);
  return eachUnit(NUMBERS_PER_END, (unit, out, at) => {
    const { name, side } = ends[unit];
    const [quantity] = quantities.filter((each) => each.name === name);
    const { value, error } = calibratedEnd(estimand.measure(quantity, estimate), simulation, side);
    out.set([value, error], at);
  });
}

export const CALIBRATION_JOB: JobKind<CalibrationInput> = { name: "calibration", work };
