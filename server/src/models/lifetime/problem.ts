// The lifetime model as a problem to fit.
import { Rows, weighted } from "../../data/rows";
import { MOST_FRANK_TAU } from "../../language/check/copula";
import { Problems } from "../../language/problems";
import type { Study } from "../../language/study";
import type { Parameter } from "../../parameters/parameter";
import type { Plan } from "../../plans/plan";
import type { CountedRows, Edge, EventCount, FitProblem, Sampler, Starts, Surface } from "../problem";
import type { Quantity } from "../quantity";
import { failureCount, multiplierAt, type Multiplier } from "./failure-count";
import { isReal } from "./family-traits";
import { OneShotSampler, ReadoutSampler, type Inspections } from "./inspections";
import { tauLink } from "./kendall-tau";
import { Likelihood } from "./likelihood";
import type { Masking } from "./masking";
import type { Component, LifetimeModel, ModelSpec } from "./model";
import { parameterQuantities } from "./parameter-terms";
import { reportQuantities } from "./report-names";
import { Resampler, strataOf } from "./resampler";
import { RoundingSampler, type Rounding } from "./rounding";
import { Simulator } from "./simulator";
import { LifetimeStarts } from "./starts";
import { setUnits } from "./starts/axes";
import { thinned } from "./thin";

/** Where new samples come from: the model at x, or `rows` resampled. */
export interface LifetimeSource {
  spec: ModelSpec;
  x: Float64Array;
  plans: (Plan | undefined)[];
  masking: Masking;
  /** Needed to resample, and to simulate a level that has no plan. */
  rows?: Rows;
  resample: boolean;
  /** How simulated failures are seen, where not at their exact times. */
  inspections?: Inspections;
  rounding?: Rounding;
}

/** Above this many rows, peaks are looked for on a thinned copy and then climbed on the whole. */
const THIN_ABOVE = 3000;
const THIN_TO = 500;
const MOST_TAU = 0.999;

export class LifetimeProblem implements FitProblem<Rows, LifetimeSource> {
  readonly size: number;
  readonly parameters: readonly Parameter[];
  readonly free: readonly Parameter[];
  readonly whole: Component;
  readonly edge?: Edge;

  constructor(readonly model: LifetimeModel) {
    this.size = model.size;
    this.parameters = model.parameters;
    this.free = model.free;
    this.whole = model.whole;
    this.edge = perfectDependence(model);
  }

  pointWith(values: ReadonlyMap<Parameter, number>, base: Float64Array): Float64Array {
    return this.model.pointWith(values, base);
  }

  quantities(report?: Study["report"]): Quantity[] {
    return [...parameterQuantities(this.model), ...reportQuantities(report ?? [], this.model, new Problems())];
  }

  surface(): Surface<Rows> {
    return new LifetimeSurface(this.model);
  }

  joined(parts: readonly Component[]): Component {
    return {
      causes: parts.flatMap(({ causes }) => causes),
      coordinates: parts.flatMap(({ coordinates }) => coordinates),
    };
  }

  thinned(rows: Rows): Rows | undefined {
    if (rows.length <= THIN_ABOVE) return undefined;

    const thin = thinned(weighted(rows), this.model.levels.length, THIN_TO);
    return thin.length < rows.length / 2 ? thin : undefined;
  }

  emptyData(): Rows {
    return new Rows();
  }

  revive(sent: Rows): Rows {
    return Rows.revive(sent);
  }

  sampler({ x, plans, masking, rows: sent, resample, inspections, rounding }: LifetimeSource): Sampler<Rows> {
    const rows = sent && this.revive(sent);
    if (rows && resample) return new Resampler(rows, this.model.levels.length);
    if (rows && inspections?.kind === "once") return new OneShotSampler(this.model, x, masking, rows);

    const exact = new Simulator(this.model, x, plans, masking, rows);
    if (inspections?.kind === "readouts") return new ReadoutSampler(exact, inspections.times);
    return rounding ? new RoundingSampler(exact, rounding) : exact;
  }

  countedRows(rows: Rows): CountedRows {
    return { counts: rows.count, strata: strataOf(rows, this.model.levels.length) };
  }
}

/** Where tau is estimated, the likelihood narrows to a knife edge as it nears ±1. */
function perfectDependence({ copula }: LifetimeModel): Edge | undefined {
  if (!copula || copula.input.index.length === 0) return undefined;

  const [coordinate] = copula.input.index;
  const link = tauLink(copula.form);
  const most = copula.form.includes("frank") ? MOST_FRANK_TAU : MOST_TAU;
  return { coordinate, isReached: (x) => Math.abs(link.inverse(x[coordinate])) > most };
}

class LifetimeSurface implements Surface<Rows> {
  readonly likelihood: Likelihood;
  readonly units: Float64Array;
  private readonly unitsDependOnData: boolean;
  /** By coordinate, as far as they have been asked for. */
  private readonly multipliers = new Map<number, Multiplier | undefined>();
  private readonly counts = new Map<number, EventCount | undefined>();
  private rows!: Rows;
  private hasWeights = false;

  constructor(private readonly model: LifetimeModel) {
    this.likelihood = new Likelihood(model);
    this.units = new Float64Array(model.size).fill(1);
    this.unitsDependOnData = model.families.some(({ builtIn, parameters }) => !builtIn && parameters.some(isReal));
  }

  load(rows: Rows): void {
    this.rows = weighted(rows);
    this.hasWeights = rows.weight !== undefined;
    if (this.counts.size > 0) this.counts.clear();
    this.likelihood.load(this.rows);
    if (this.unitsDependOnData) setUnits(this.model, this.rows, this.units);
  }

  hasEvents({ causes }: Component): boolean {
    for (const cause of causes) {
      if (this.likelihood.failures[cause] > 0) return true;
    }
    return false;
  }

  hasEveryEvent(): boolean {
    return this.likelihood.failures.every((count) => count > 0);
  }

  eventCount(coordinate: number): EventCount | undefined {
    // A sum of weights has no Poisson law.
    if (this.hasWeights) return undefined;

    const { multipliers, counts } = this;
    if (!multipliers.has(coordinate)) multipliers.set(coordinate, multiplierAt(this.model, coordinate));

    const multiplier = multipliers.get(coordinate);
    if (multiplier && !counts.has(coordinate)) counts.set(coordinate, failureCount(multiplier, this.rows));
    return counts.get(coordinate);
  }

  starts(): Starts {
    return new LifetimeStarts(this.likelihood, this.rows, this.units);
  }
}
