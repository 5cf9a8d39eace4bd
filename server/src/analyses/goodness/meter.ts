// Distances between the fit and the product-limit estimates. Ages are replaced by fitted cumulative hazards, which lets stress levels be pooled.
import { kolmogorovTail } from "../../math/special";
import { range } from "../../math/summary";
import type { Rows, Tally } from "../../data/rows";
import { STRIDE } from "../../families/family";
import type { LifetimeModel } from "../../models/lifetime/model";
import { MOST_LEVELS_LISTED } from "../../models/lifetime/report-names";
import { IncidenceCurve } from "../../models/lifetime/incidence-curve";
import { ProductLimit } from "../../models/lifetime/nonparametric";
import { byName, type Distances, type Goodness } from "../../api/results";

const CHUNK = 512;
const chunk = new Float64Array(STRIDE * CHUNK);
const logSurvivals = new Float64Array(CHUNK);

/** The fitted cumulative hazard at each row's age, written to `into` if that is long enough. */
function fittedHazards(
  model: LifetimeModel,
  x: Float64Array,
  rows: Rows,
  ages: Float64Array,
  into: Float64Array,
): Float64Array {
  const hazards = into.length >= rows.length ? into : new Float64Array(rows.length + 64);
  for (let from = 0, to = 0; from < rows.length; from = to) {
    for (; to < rows.length && to - from < CHUNK && rows.level[to] === rows.level[from]; to++) {
      chunk[(to - from) * STRIDE + 1] = ages[to];
      chunk[(to - from) * STRIDE + 2] = Math.log(ages[to]);
    }
    const view = model.atLevel(rows.level[from]);
    view.joint.survival.each()(view.inputsAt(x), chunk, 0, (to - from) * STRIDE, logSurvivals);
    for (let i = from; i < to; i++) hazards[i] = ages[i] > 0 ? Math.max(0, -logSurvivals[i - from]) : 0;
  }
  return hazards;
}

export class GoodnessMeter {
  /** The pooled data, then each level if there are a few. */
  private readonly scopes: (number | undefined)[];
  /** The causes compared: none where there is one, or where some are masked. */
  private readonly causes: number;
  private readonly curves: IncidenceCurve[];
  private hazards: Float64Array = new Float64Array(0);
  private entries = this.hazards;
  /** Statistics in all: for each scope, KS, AD and CvM for the unit and then for each cause. */
  readonly width: number;

  constructor(
    private readonly model: LifetimeModel,
    private readonly counts: Tally,
    panels = 32,
  ) {
    const levels = model.levels.length;
    const few = levels <= MOST_LEVELS_LISTED;
    this.scopes = [undefined, ...(levels > 1 && few ? range(levels) : [])];
    this.causes = model.causes.length > 1 && counts.unknown === 0 && few ? model.causes.length : 0;
    this.curves = this.causes > 0 ? model.levels.map(() => new IncidenceCurve(this.causes, panels)) : [];
    this.width = 3 * this.scopes.length * (1 + this.causes);
  }

  measure(rows: Rows, x: Float64Array, out: Float64Array, at = 0): void {
    const { model, causes, curves } = this;
    const hazards = (this.hazards = fittedHazards(model, x, rows, rows.time, this.hazards));
    const entries = this.counts.truncated
      ? (this.entries = fittedHazards(model, x, rows, rows.entry, this.entries))
      : rows.entry;
    const tables = this.scopes.map((level) => new ProductLimit(rows, causes, level, hazards, entries));
    tables.forEach((table, s) => {
      const level = this.scopes[s];
      const levels = level === undefined || causes === 0 ? range(curves.length) : [level];
      for (const l of s === 0 || this.counts.truncated ? levels : []) {
        curves[l].trace(model.atLevel(l).joint, model.atLevel(l).inputsAt(x), table.first, table.last);
      }
      distances(
        table,
        levels.map((l) => curves[l]),
        levels.map((l) => (tables[l + 1] ?? table).units / table.units),
        out,
        at + 3 * s * (1 + causes),
      );
    });
  }

  /** `replicates` holds `width` statistics for each bootstrap sample. */
  result(
    observed: Float64Array,
    replicates: Float64Array,
    completeUnits: (level: number | undefined) => number | undefined,
  ): Goodness {
    const { width, causes, model } = this;
    const total = replicates.length / width;
    const distance = (k: number): { statistic: number; p_bootstrap: number } => {
      let beyond = 0;
      let usable = 0;
      for (let r = k; r < replicates.length; r += width) {
        if (replicates[r] >= observed[k]) beyond++;
        if (!Number.isNaN(replicates[r])) usable++;
      }
      return {
        statistic: observed[k],
        p_bootstrap: usable > 0 && !Number.isNaN(observed[k]) ? (beyond + 1) / (usable + 1) : NaN,
      };
    };
    const three = (k: number, n?: number): Distances => ({
      ks: { ...distance(k), p_nominal: n && observed[k] >= 0 ? kolmogorovTail(Math.sqrt(n) * observed[k]) : NaN },
      ad: distance(k + 1),
      cvm: distance(k + 2),
    });
    const [pooled, ...levels] = this.scopes.map((level, s) => {
      const k = 3 * s * (1 + causes);
      return {
        ...three(k, completeUnits(level)),
        causes:
          model.causes.length > 1 ? byName(model.causes, (_, j) => three(causes > 0 ? k + 3 + 3 * j : -3)) : undefined,
      };
    });
    const unusable = range(total).filter((r) => Number.isNaN(replicates[r * width])).length;
    return {
      replicates: total,
      unusable,
      ...pooled,
      levels:
        levels.length > 0 ? Object.fromEntries(levels.map((each, l) => [model.levels[l].label, each])) : undefined,
    };
  }
}

/**
 * KS, AD and CvM for the unit, integrated exactly between the steps; then for each cause, with the gap to its fitted incidence
 * taken as linear between steps. Pooled levels' incidences weigh by their units.
 */
function distances(
  table: ProductLimit,
  curves: readonly IncidenceCurve[],
  weights: readonly number[],
  out: Float64Array,
  place: number,
): void {
  const { incidence, first, last, units } = table;
  const causes = incidence.length;
  const [fitted, fittedBefore, seen] = [0, 1, 2].map(() => new Float64Array(causes));
  let ks = 0;
  let ad = 0;
  let cvm = 0;
  let u0 = 0;
  let logU0 = 0;
  let h0 = 0;
  for (let k = 3; k < 3 + 3 * causes; k++) out[place + k] = 0;
  for (let more = true; more;) {
    const step = 1 - table.survival;
    more = table.next();
    const h = (more ? table.at : last) - first;
    const share = -Math.expm1(-h);
    const middle = 0.5 * (u0 + share);
    ks = Math.max(ks, Math.abs(step - share), Math.abs(1 - table.survival - share));
    for (let c = 0; c < curves.length; c++) curves[c].addAt(share, weights[c], fitted);
    for (let j = 0, at = place + 3; j < causes; j++, at += 3) {
      const a = seen[j] - fittedBefore[j];
      const b = seen[j] - fitted[j];
      const square = (units * (share - u0) * (a * a + a * b + b * b)) / 3;
      out[at] = Math.max(out[at], Math.abs(b), Math.abs(incidence[j] - fitted[j]));
      out[at + 1] += square / Math.max(1e-12, middle * (1 - middle));
      out[at + 2] += square;
      seen[j] = incidence[j];
      fittedBefore[j] = fitted[j];
      fitted[j] = 0;
    }
    // With every unit failed, the integrals run on to 1, as in the textbook statistics.
    const u = !more && step === 1 ? 1 : share;
    const logU = Math.log(u);
    const a = u0 - step;
    const b = u - step;
    cvm += (b * b * b - a * a * a) / 3;
    ad += (step > 0 ? step * step * (logU - logU0) : 0) + (1 - step) * (1 - step) * (h - h0) - (u - u0);
    u0 = u;
    logU0 = logU;
    h0 = h;
  }
  out[place] = ks;
  out[place + 1] = units * ad;
  out[place + 2] = units * cvm;
}

const DEFAULT_REPLICATES = 1000;
const MOST_WORK = 6000;

/** By the data and the model alone, never by the clock, so that the result is the same on every machine. */
export function defaultGoodnessReplicates(model: LifetimeModel, counts: Tally): number {
  const size = (counts.units - 0.75 * counts.censored) * model.causes.length;
  const shapes = Math.max(...model.causes.map(({ family }) => family.parameters.length));
  return size * (model.copula ? 4 : 1) * (shapes > 2 ? 10 : 1) * (counts.unknown > 0 ? 2 : 1) <= MOST_WORK
    ? DEFAULT_REPLICATES
    : 0;
}
