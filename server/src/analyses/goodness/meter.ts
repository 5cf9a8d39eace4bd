// Measures how far a fit is from a sample, for all levels pooled and for each, and turns replicates into p-values.
import { byName, type Distance, type Distances, type Goodness } from "../../api/results";
import type { Rows, Tally } from "../../data/rows";
import { range } from "../../math/sequences";
import { kolmogorovTail } from "../../math/special";
import { IncidenceCurve } from "../../models/lifetime/incidence-curve";
import { MOST_LEVELS_LISTED } from "../../models/lifetime/life-quantities";
import type { LifetimeModel } from "../../models/lifetime/model";
import { ProductLimit } from "../../models/lifetime/product-limit";
import { AD, CVM, KS, SET_WIDTH, writeDistances } from "./distances";
import { fittedHazards } from "./fitted-hazards";

/** A level's index, or `undefined` for all levels pooled. */
type Scope = number | undefined;

const DEFAULT_PANELS = 32;
const NO_DISTANCE: Distance = { statistic: NaN, p_bootstrap: NaN };
const NOT_COMPARED: Distances = { ks: { ...NO_DISTANCE, p_nominal: NaN }, ad: NO_DISTANCE, cvm: NO_DISTANCE };

/** The statistic at one place of the observed record, and the share of the replicates' records that reach it. */
export function distanceAt(place: number, observed: Float64Array, replicates: Float64Array): Distance {
  const statistic = observed[place];
  let beyond = 0;
  let usable = 0;
  for (let at = place; at < replicates.length; at += observed.length) {
    if (replicates[at] >= statistic) beyond++;
    if (!Number.isNaN(replicates[at])) usable++;
  }
  const hasP = usable > 0 && !Number.isNaN(statistic);
  return { statistic, p_bootstrap: hasP ? (beyond + 1) / (usable + 1) : NaN };
}

/** Kolmogorov's own p-value needs the size `n` of a complete sample. */
function distancesAt(set: number, observed: Float64Array, replicates: Float64Array, n?: number): Distances {
  const ks = distanceAt(set + KS, observed, replicates);
  const nominal = n && ks.statistic >= 0 ? kolmogorovTail(Math.sqrt(n) * ks.statistic) : NaN;
  return {
    ks: { ...ks, p_nominal: nominal },
    ad: distanceAt(set + AD, observed, replicates),
    cvm: distanceAt(set + CVM, observed, replicates),
  };
}

/** A sample's record holds, for each scope, a set of distances for the unit and then one for each compared cause. */
export class GoodnessMeter {
  /** The length of a record. */
  readonly width: number;
  private readonly scopeWidth: number;
  /** The pooled data, then each level if there are a few. */
  private readonly scopes: Scope[];
  /** None where there is one cause, where some are masked, or where the levels are many. */
  private readonly comparedCauses: number;
  /** For each level, if causes are compared. */
  private readonly curves: IncidenceCurve[];
  private exitHazards: Float64Array = new Float64Array(0);
  private entryHazards: Float64Array = new Float64Array(0);

  constructor(
    private readonly model: LifetimeModel,
    private readonly counts: Tally,
    panels = DEFAULT_PANELS,
  ) {
    const { levels, causes } = model;
    const hasFewLevels = levels.length <= MOST_LEVELS_LISTED;
    const comparesLevels = levels.length > 1 && hasFewLevels;
    const comparesCauses = causes.length > 1 && counts.unknown === 0 && hasFewLevels;

    this.scopes = comparesLevels ? [undefined, ...range(levels.length)] : [undefined];
    this.comparedCauses = comparesCauses ? causes.length : 0;
    this.curves = comparesCauses ? levels.map(() => new IncidenceCurve(causes.length, panels)) : [];
    this.scopeWidth = SET_WIDTH * (1 + this.comparedCauses);
    this.width = this.scopes.length * this.scopeWidth;
  }

  /** Writes the record of these rows and the fit x, from `at` on. */
  measure(rows: Rows, x: Float64Array, out: Float64Array, at = 0): void {
    const tables = this.productLimits(rows, x);
    for (let s = 0; s < tables.length; s++) {
      const table = tables[s];
      const levels = this.levelsWithCurves(this.scopes[s]);
      // The pooled curves serve each level too, unless late entry gives the level a start of its own.
      if (s === 0 || this.counts.truncated) this.traceCurves(levels, x, table);

      const curves = levels.map((level) => this.curves[level]);
      const weights = levels.map((level) => (tables[level + 1] ?? table).units / table.units);
      writeDistances(table, { curves, weights }, out, at + s * this.scopeWidth);
    }
  }

  /** One for each scope. Ages are replaced by fitted cumulative hazards, which lets stress levels be pooled. */
  private productLimits(rows: Rows, x: Float64Array): ProductLimit[] {
    const { model, comparedCauses } = this;
    const { truncated } = this.counts;
    this.exitHazards = fittedHazards(model, x, rows, rows.time, this.exitHazards);
    if (truncated) this.entryHazards = fittedHazards(model, x, rows, rows.entry, this.entryHazards);

    const entries = truncated ? this.entryHazards : rows.entry;
    return this.scopes.map((scope) => new ProductLimit(rows, comparedCauses, scope, this.exitHazards, entries));
  }

  private levelsWithCurves(scope: Scope): number[] {
    if (this.comparedCauses === 0) return [];
    return scope === undefined ? range(this.curves.length) : [scope];
  }

  private traceCurves(levels: readonly number[], x: Float64Array, { first, last }: ProductLimit): void {
    for (const level of levels) {
      const lifetime = this.model.atLevel(level);
      this.curves[level].trace(lifetime.joint, lifetime.inputsAt(x), first, last);
    }
  }

  /** `replicates` holds a record for each bootstrap sample. `completeUnits` gives a scope's size, if it is complete. */
  result(
    observed: Float64Array,
    replicates: Float64Array,
    completeUnits: (scope: Scope) => number | undefined,
  ): Goodness {
    const { width, model } = this;
    const [pooled, ...byLevel] = this.scopes.map((scope, s) => {
      const start = s * this.scopeWidth;
      return {
        ...distancesAt(start, observed, replicates, completeUnits(scope)),
        causes: this.causeResults(start, observed, replicates),
      };
    });

    const count = replicates.length / width;
    const labelled = byLevel.map((distances, level) => [model.levels[level].label, distances]);
    return {
      replicates: count,
      unusable: range(count).filter((r) => Number.isNaN(replicates[r * width])).length,
      ...pooled,
      levels: labelled.length > 0 ? Object.fromEntries(labelled) : undefined,
    };
  }

  private causeResults(scopeStart: number, observed: Float64Array, replicates: Float64Array): Goodness["causes"] {
    const { causes } = this.model;
    if (causes.length <= 1) return undefined;
    if (this.comparedCauses === 0) return byName(causes, () => NOT_COMPARED);
    return byName(causes, (_, j) => distancesAt(scopeStart + SET_WIDTH * (1 + j), observed, replicates));
  }
}
