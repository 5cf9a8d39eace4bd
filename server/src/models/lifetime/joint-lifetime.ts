// The life of a unit under some causes and a copula: its kernels, and what is computed straight from them.
import { exp, log1mexp, logAddExp } from "../../math/algebra";
import type { ScalarKernel } from "../../math/emit";
import { add, column, input, sub, sum, time, type Node } from "../../math/graph";
import { Kernel } from "../../math/kernel";
import { adapt, nodeAt, PANEL_NODES, weightAt } from "../../math/quadrature";
import { increasingRoot } from "../../math/roots";
import { range } from "../../math/summary";
import type { FamilyDefinition } from "../../language/study";
import { everyCause, membersOf } from "../../data/rows";
import { joint, type CopulaForm } from "./copula";
import { closedInverse, logDensityOf, logSurvivalOf, rowTime, STRIDE } from "../../families/family";

/** Ages stay within e^±700, where they are still numbers. */
export const LOG_AGE_LIMIT = 700;

const laws = new Map<string, JointLifetime>();
const MOST_LAWS = 200;
const BREAKS = [-5, -2.5, -1, 0.5, 2, 4];

/**
 * Inputs are each family's parameters in turn, then the copula's, then one spare: the log age, for the kernels that take it so.
 * A `set` has a bit for each of the law's causes; where a term can also be about survival, that is set 0.
 */
export class JointLifetime {
  /** Inputs, without the spare. */
  readonly size: number;
  readonly allCauses: number;
  readonly survival: Kernel;
  private readonly firsts: number[];
  private readonly kernels = new Map<string, Map<number, Kernel>>();
  private readonly exact: Kernel[];
  private readonly ageSlope: Kernel;
  private inverse?: ScalarKernel | null;
  private readonly row = Float64Array.of(1, 1, 0);
  private readonly out = new Float64Array(2);

  /** Kept between studies, so that a keystroke compiles nothing again. */
  static of(families: readonly FamilyDefinition[], copula?: CopulaForm): JointLifetime {
    const form = families.length > 1 ? copula : undefined;
    const key = families.map(({ signature }) => signature).join() + form;
    let law = laws.get(key);
    if (!law) {
      if (laws.size >= MOST_LAWS) laws.clear();
      laws.set(key, (law = new JointLifetime(families, form)));
    }
    return law;
  }

  private constructor(
    readonly families: readonly FamilyDefinition[],
    readonly copula: CopulaForm | undefined,
  ) {
    this.firsts = families.map((_, j) =>
      families.slice(0, j).reduce((count, { parameters }) => count + parameters.length, 0),
    );
    this.size = families.reduce((count, { parameters }) => count + parameters.length, copula ? 1 : 0);
    this.allCauses = everyCause(families.length);
    this.survival = this.term(0);
    this.exact = families.map((_, j) => this.term(1 << j));
    this.ageSlope = new Kernel(() => this.logTerm(0, this.spareAge()), [this.size], STRIDE);
  }

  /** log S(t) for set 0, else the log of the summed sub-densities. */
  private logTerm(set: number, t: Node): Node {
    const { families, firsts } = this;
    const { logSurvival, logPartial } = joint(
      this.copula,
      families.map((family, j) => logSurvivalOf(family, firsts[j], t)),
      input(this.size - 1),
    );
    return set === 0
      ? logSurvival
      : membersOf(set)
          .map((j) => sum([logPartial[j], logDensityOf(families[j], firsts[j], t)]))
          .reduce((a, b) => logAddExp(a, b));
  }

  private spareAge(): Node {
    return time(exp(input(this.size)), input(this.size));
  }

  private kernel(kind: string, set: number, make: () => Kernel): Kernel {
    const ofKind = this.kernels.get(kind) ?? new Map<number, Kernel>();
    if (!ofKind.has(set)) this.kernels.set(kind, ofKind.set(set, make()));
    return ofKind.get(set) as Kernel;
  }

  term(set: number): Kernel {
    return this.kernel("term", set, () => new Kernel(() => this.logTerm(set, rowTime()), range(this.size), STRIDE));
  }

  failure(cause: number): Kernel {
    return this.exact[cause];
  }

  /** log F(t). */
  failedBy(): Kernel {
    return this.kernel("by", 0, () => new Kernel(() => log1mexp(this.logTerm(0, rowTime())), range(this.size), STRIDE));
  }

  /** log(S(a) − S(t)), over rows that hold t and then a. */
  failedBetween(): Kernel {
    return this.kernel(
      "between",
      0,
      () =>
        new Kernel(
          () => {
            const before = this.logTerm(0, rowTime(STRIDE));
            return add(before, log1mexp(sub(this.logTerm(0, rowTime()), before)));
          },
          range(this.size),
          2 * STRIDE,
        ),
    );
  }

  /** The term at the age in the spare input, with derivatives in that too. */
  atAge(set: number): Kernel {
    return this.kernel(
      "at",
      set,
      () => new Kernel(() => this.logTerm(set, this.spareAge()), range(this.size + 1), STRIDE),
    );
  }

  /** t · S(t) or t · g(t): what is integrated over log t. The spare input is added to its logarithm, to keep a far tail from underflowing. */
  integrand(set: number): Kernel {
    return this.kernel(
      "integrand",
      set,
      () =>
        new Kernel(
          () => exp(sum([this.logTerm(set, rowTime()), column(2), input(this.size)])),
          range(this.size),
          STRIDE,
          true,
        ),
    );
  }

  /** The term at one age. */
  logValue(inputs: Float64Array, set: number, t: number): number {
    const { row, out } = this;
    row[1] = t;
    row[2] = Math.log(t);
    (set === 0 ? this.survival : this.term(set)).each()(inputs, row, 0, STRIDE, out);
    return out[0];
  }

  cumulativeHazard(inputs: Float64Array, t: number): number {
    return t > 0 ? Math.max(0, -this.logValue(inputs, 0, t)) : 0;
  }

  /** H at a log age; `slope[0]` gets dH/d log t. */
  hazardAt(inputs: Float64Array, logAge: number, slope: number[]): number {
    const { out } = this;
    inputs[this.size] = logAge;
    out[0] = out[1] = 0;
    this.ageSlope.sum(1)(inputs, this.row, 0, STRIDE, out);
    slope[0] = -out[1];
    return Math.max(0, -out[0]);
  }

  /** The log age at which the cumulative hazard is reached; +∞ if it never is. */
  logAgeAt(inputs: Float64Array, hazard: number, guess = 0): number {
    const target = Math.log(hazard);
    if (!Number.isFinite(target)) return target;
    return increasingRoot(
      (logAge, slope) => {
        const value = this.hazardAt(inputs, logAge, slope);
        slope[0] /= value;
        return Math.log(value) - target;
      },
      guess,
      LOG_AGE_LIMIT,
      1e-9,
    );
  }

  /** The age at each cumulative hazard. It keeps `inputs`. Where there is no closed form it searches, from an age `near` if one is given. */
  ages(inputs: Float64Array): (hazard: number, near?: number) => number {
    if (this.inverse === undefined) {
      this.inverse = (this.families.length === 1 && closedInverse(this.families[0])) || null;
    }
    const closed = this.inverse?.(inputs);
    let start: number | undefined;
    const searched = (hazard: number, near = 0): number =>
      Math.exp(
        this.logAgeAt(
          inputs,
          hazard,
          near > 0 && near < Infinity ? Math.log(near) : (start ??= this.bulk(inputs).centre),
        ),
      );
    if (!closed) return searched;
    return (hazard) => {
      const age = closed(hazard);
      return age > 0 && age < Infinity ? age : searched(hazard);
    };
  }

  /** Where on the log-age axis the units alive at `from` fail, and over what width. */
  bulk(inputs: Float64Array, from = 0): { centre: number; width: number } {
    const spent = this.cumulativeHazard(inputs, from);
    const slope = [NaN];
    for (const more of [Math.LN2, 1e-2, 1e-6]) {
      const centre = this.logAgeAt(inputs, spent + more);
      if (!Number.isFinite(centre)) continue;
      this.hazardAt(inputs, centre, slope);
      return { centre, width: Math.max(1e-12, Math.min(30, more / slope[0] || 1)) };
    }
    return { centre: 0, width: 1 };
  }

  /**
   * Rows over which the integrand's kernel sums to the integral between two log ages. The nodes are spread as a sinh around
   * the centre, which resolves a narrow peak and still reaches tails that are hundreds of e-folds long. The integrand is divided by
   * the survival at `from`: this leaves minus its logarithm in the spare input.
   */
  nodes(
    inputs: Float64Array,
    set: number,
    from: number,
    to: number,
    { centre, width }: { centre: number; width: number },
  ): Float64Array {
    const each = this.integrand(set).each();
    const panel = new Float64Array(PANEL_NODES * STRIDE);
    inputs[this.size] = this.cumulativeHazard(inputs, Math.exp(from));
    const place = (rows: Float64Array, at: number, u: number, weight: number): void => {
      const grow = Math.exp(u);
      const logAge = centre + 0.5 * width * (grow - 1 / grow);
      rows[at] = weight * 0.5 * width * (grow + 1 / grow);
      rows[at + 1] = Math.exp(logAge);
      rows[at + 2] = logAge;
    };
    const [low, high] = [Math.max(from, -LOG_AGE_LIMIT), Math.min(to, LOG_AGE_LIMIT)].map((logAge) =>
      Math.asinh((logAge - centre) / width),
    );
    const panels = adapt(
      (a, b, values) => {
        for (let k = 0; k < PANEL_NODES; k++) place(panel, k * STRIDE, nodeAt(a, b, k), 1);
        each(inputs, panel, 0, panel.length, values);
        for (let k = 0; k < PANEL_NODES; k++) values[k] *= panel[k * STRIDE];
      },
      low < high ? [low, ...BREAKS.filter((u) => u > low + 0.2 && u < high - 0.2), high] : [],
    ).filter(({ value }) => value > 0);
    // Nodes that add nothing are left out: so far out, a formula's derivatives may not be numbers.
    const least = 1e-17 * panels.reduce((total, { value }) => total + value, 0);
    const rows = new Float64Array(panels.length * panel.length);
    let at = 0;
    for (const { from: a, to: b, heights } of panels) {
      for (let k = 0; k < PANEL_NODES; k++) {
        if (heights[k] * weightAt(a, b, k) > least) {
          place(rows, (at += STRIDE) - STRIDE, nodeAt(a, b, k), weightAt(a, b, k));
        }
      }
    }
    return rows.subarray(0, at);
  }
}

/** Ages as the rows of a kernel, each with weight 1. */
export function ageRows(ages: ArrayLike<number>, length = ages.length): Float64Array {
  const rows = new Float64Array(length * STRIDE);
  for (let i = 0; i < length; i++) {
    rows[i * STRIDE] = 1;
    rows[i * STRIDE + 1] = ages[i];
    rows[i * STRIDE + 2] = Math.log(ages[i]);
  }
  return rows;
}
