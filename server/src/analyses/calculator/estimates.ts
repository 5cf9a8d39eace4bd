// Estimates a formula just as the tables do a `report` line, and remembers it.
import type { Confidence } from "../../api/results";
import { estimateOf, type IntervalName } from "../../fitting/intervals";
import type { StudyText } from "../../language/check";
import { Problems } from "../../language/problems";
import { affordableReplicates } from "../calibration/budget";
import { calibrate, hasSpread, type Calibration } from "../calibration/ends";
import { readCalibration, type CalibrationOptions } from "../calibration/options";
import { calibrationOf } from "../calibration/run";
import { readFit } from "../fit/options";
import type { Estimated } from "../fit/value-remarks";
import type { Fit } from "../fitted";
import type { Runner } from "../jobs";
import type { ModelledStudy } from "../modelled-study";
import { farOut, type FarOut } from "../trust/far-out";
import { compiled, type Compiled, type NamedFormula } from "./formulas";

export interface Worked extends Compiled, Estimated {
  far?: FarOut;
}

export type Working = Worked | { refusal: string };

export const isWorked = (working: Working): working is Worked => !("refusal" in working);

/** A drag asks a new question at each step. */
const MOST_REMEMBERED = 1000;

const keyOf = ({ formula }: NamedFormula, { level, bounds }: Confidence): string => `${level} ${bounds} ${formula}`;

export class Estimates {
  /** The methods that the study asks for. */
  private readonly methods: readonly IntervalName[];
  private readonly remembered = new Map<string, Working>();
  private calibration?: Calibration;

  constructor(
    private readonly source: StudyText,
    private readonly modelled: ModelledStudy,
    private readonly fit: Fit,
  ) {
    this.methods = readFit(source, new Problems()).intervals;
  }

  has(formula: NamedFormula, confidence: Confidence): boolean {
    return this.remembered.has(keyOf(formula, confidence));
  }

  of(formula: NamedFormula, confidence: Confidence): Working {
    const key = keyOf(formula, confidence);
    const working = this.remembered.get(key) ?? this.work(formula, confidence);

    // The map keeps its keys in the order of their last use.
    this.remembered.delete(key);
    this.remembered.set(key, working);
    const [leastRecent] = this.remembered.keys();
    if (this.remembered.size > MOST_REMEMBERED) this.remembered.delete(leastRecent);
    return working;
  }

  /** Those that a calibrated interval would improve. */
  uncalibrated(workings: readonly Working[], confidence: Confidence): Worked[] {
    if (!this.optionsAt(confidence)) return [];
    return workings
      .filter(isWorked)
      .filter((worked) => hasSpread(worked) && !worked.result.calibration && worked.result.recommended !== "exact");
  }

  /** Adds to the result of each. Their lines must have different names. */
  async calibrate(estimated: readonly Worked[], confidence: Confidence, runner: Runner): Promise<void> {
    const { fit, modelled } = this;
    const options = this.optionsAt(confidence);
    if (!options) return;

    this.calibration ??= await calibrationOf(modelled, fit, options.replicates, runner);
    const { source } = this.calibration;
    const replicates =
      options.asked === "no" ? affordableReplicates(fit, source, options.replicates) : options.replicates;
    const asked = { estimated, report: estimated.map(({ line }) => line), confidence };
    const results = await calibrate(asked, fit, { ...this.calibration, replicates }, { runner, isWatched: true });
    for (const [k, worked] of estimated.entries()) worked.result = results[k];
  }

  /** As many as the study would take at this level. Nothing if it would refuse. */
  private optionsAt({ level, bounds }: Confidence): CalibrationOptions | undefined {
    const { source } = this;
    const problems = new Problems();
    const options = readCalibration({ ...source, study: { ...source.study, level, bounds } }, problems);
    return problems.errors === 0 ? options : undefined;
  }

  private work(formula: NamedFormula, confidence: Confidence): Working {
    const { fit } = this;
    const made = compiled(formula, fit.model);
    if ("refusal" in made) return made;

    const result = estimateOf(made.quantity, fit.fitter, fit.estimate, this.methods, confidence);
    return { ...made, result, far: farOut(made.quantity, fit) };
  }
}
