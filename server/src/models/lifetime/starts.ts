// Starting values for any family in any time unit. One parameter of each cause, its anchor, is solved so that the model
// expects as many failures as were seen. The others are laid on a grid around the data's own time scale.
import { increasingRoot } from "../../math/roots";
import { range } from "../../math/summary";
import type { Rows } from "../../data/rows";
import { STRIDE } from "../../families/family";
import type { Grid, GridPoint, Starts } from "../problem";
import { isReal, traitsOf } from "./family-traits";
import type { Likelihood } from "./likelihood";
import type { Component, LifetimeModel } from "./model";

/** Coordinates that move together, about a centre, in steps of a unit. */
interface Axis {
  knob: number[];
  centre: number;
  unit: number;
  /** For a parameter with the dimension of time: its offsets just outside its failures, and past the last age. */
  edges?: number[];
}

interface Anchor {
  knob: number[];
  direction: number;
  /** Its place among the family's parameters. */
  parameter: number;
}

/** Offsets along each axis, by the number of axes. */
const GRIDS = [
  [0],
  [-6, -4.5, -3.2, -2.2, -1.4, -0.7, 0, 0.7, 1.4, 2.2, 3.2, 4.5, 6],
  [-4, -2.2, -1, 0, 1, 2.2, 4],
  [-3, -1.2, 0, 1.2, 3],
  [-2, 0, 2],
];
const FAR = [-7, -3, 3, 7];
const MOST_POINTS = 150;
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** The mean log age of each cause's failures, or of all rows where it has none. */
function typicalLogAges(rows: Rows, causes: number): number[] {
  const sums = new Float64Array(causes + 1);
  const weights = new Float64Array(causes + 1);
  const stride = Math.ceil(rows.length / 20_000);
  for (let i = 0; i < rows.length; i += stride) {
    const logAge = Math.log(rows.time[i]);
    for (let j = 0; j <= causes && rows.time[i] > 0; j++) {
      if (j < causes && !((rows.causes[i] >> j) & 1)) continue;
      sums[j] += rows.count[i] * logAge;
      weights[j] += rows.count[i];
    }
  }
  return range(causes).map((j) => (weights[j] > 0 ? sums[j] / weights[j] : sums[causes] / weights[causes] || 0));
}

/** For each coordinate, the size of a modest step. It is 1 but for a `real` parameter that has the dimension of time. */
export function setUnits(model: LifetimeModel, rows: Rows, units: Float64Array): void {
  let logAges: number[] | undefined;
  model.families.forEach((family, j) =>
    family.parameters.forEach((parameter, k) => {
      if (!isReal(parameter) || family.builtIn || traitsOf(family).shifts[k]) return;
      for (const i of model.inputs[j][k].coordinates) {
        units[i] = Math.exp(traitsOf(family).powers[k] * (logAges ??= typicalLogAges(rows, model.causes.length))[j]);
      }
    }),
  );
}

/** Sharp limits of a family, such as a Pareto threshold, have their summits where a time scale meets the edge of the data. */
function edgesOf(rows: Rows, cause: number, centre: number, power: number): Axis["edges"] {
  let first = Infinity;
  let lastFailure = 0;
  let last = 0;
  for (let i = 0; i < rows.length; i++) {
    if ((rows.causes[i] >> cause) & 1) {
      [first, lastFailure] = [Math.min(first, rows.time[i]), Math.max(lastFailure, rows.time[i])];
    }
    last = Math.max(last, rows.time[i]);
  }
  const margin = 0.01 * Math.log(last / first);
  return Math.abs(power) > 0.5 && margin > 0
    ? [
        [first, -10],
        [first, -1],
        [lastFailure, 1],
        [last, 1],
      ].map(([age, out]) => power * (Math.log(age) + out * margin - centre))
    : undefined;
}

export class LifetimeStarts implements Starts {
  /** By cause. */
  private readonly axes: Axis[][];
  private readonly anchors: (Anchor | undefined)[];
  private readonly centres: Axis[];
  /** For each level, the ages at which units leave, and with negative weights those at which they enter. */
  private readonly exposure: Float64Array[];
  private readonly out = new Float64Array(10);

  constructor(
    private readonly likelihood: Likelihood,
    rows: Rows,
    private readonly units: Float64Array,
  ) {
    const { model } = likelihood;
    const logAges = typicalLogAges(rows, model.causes.length);
    const owners = (i: number): number =>
      model.inputs.filter((inputs) => inputs.some(({ knob }) => knob[0] === i)).length;
    this.anchors = model.families.map((family, j) => {
      const usable = traitsOf(family)
        .anchors.map((anchor) => ({ ...anchor, knob: model.inputs[j][anchor.parameter].knob }))
        .filter(({ knob }) => knob.length > 0);
      return usable.find(({ knob }) => owners(knob[0]) === 1) ?? usable[0];
    });
    const all = model.families.map((family, j) =>
      family.parameters.map((parameter, k): Axis => {
        const real = isReal(parameter);
        const { powers, shifts } = traitsOf(family);
        const { knob } = model.inputs[j][k];
        const edges = real || family.parameters.length < 3 ? undefined : edgesOf(rows, j, logAges[j], powers[k]);
        return {
          knob,
          edges,
          centre: real && !shifts[k] ? 0.1 * units[knob[0]] : powers[k] * logAges[j],
          unit: units[knob[0]],
        };
      }),
    );
    this.centres = all.flat();
    this.axes = all.map((axes, j) => axes.filter(({ knob }, k) => knob.length > 0 && k !== this.anchors[j]?.parameter));
    const exposure = model.levels.map((): number[] => []);
    for (let i = 0; i < rows.length; i++) {
      const t = 0.5 * (rows.time[i] + rows.after[i]);
      const entry = rows.entry[i];
      if (t > entry) exposure[rows.level[i]].push(rows.count[i], t, Math.log(t));
      if (t > entry && entry > 0) exposure[rows.level[i]].push(-rows.count[i], entry, Math.log(entry));
    }
    this.exposure = exposure.map((numbers) => Float64Array.from(numbers));
  }

  /** The middle of every grid: no effect of stress, mild dependence. */
  centre(): Float64Array {
    const { model } = this.likelihood;
    const x = new Float64Array(model.size);
    for (const { knob, centre } of this.centres) for (const i of knob) x[i] = centre;
    for (const i of model.copula?.input.index ?? []) x[i] = model.copula?.form.includes("frank") ? 1 : -1;
    for (const j of model.whole.causes) this.anchor(x, j);
    return x;
  }

  /** Moves a cause's anchor until its expected failures are those seen; to nearly none, if none were. */
  anchor(x: Float64Array, cause: number): Anchor | undefined {
    const anchor = this.anchors[cause];
    const { model, failures } = this.likelihood;
    const { out } = this;
    if (!anchor) return undefined;
    const { knob, direction, parameter } = anchor;
    const unit = this.units[knob[0]];
    const target = Math.log(failures[cause] || 1e-12);
    let applied = 0;
    const shift = (to: number): void => {
      for (const i of knob) x[i] += direction * unit * (to - applied);
      applied = to;
    };
    const root = increasingRoot(
      (step, slope) => {
        shift(step);
        out.fill(0);
        this.exposure.forEach((rows, level) => {
          const view = model.atLevel(level, 1 << cause);
          if (rows.length >= STRIDE) view.joint.survival.sum(1)(view.inputsAt(x), rows, 0, rows.length, out);
        });
        slope[0] = (direction * unit * out[1 + parameter]) / out[0];
        return Math.log(Math.max(0, -out[0])) - target;
      },
      0,
      1e4,
      1e-4,
    );
    shift(Number.isFinite(root) ? root : 0);
    return anchor;
  }

  get isCoupled(): boolean {
    const { model } = this.likelihood;
    return model.spec.stress !== undefined || model.copula !== undefined;
  }

  approachNoEvents(part: Component, x: Float64Array, drift: Float64Array): void {
    for (const j of part.causes) {
      const anchor = this.anchor(x, j);
      for (const i of anchor?.knob ?? []) drift[i] = -(anchor?.direction ?? 0);
    }
  }

  grids(part: Component): Grid[] {
    return this.groups(part).map((axes) => ({
      dimensions: axes.length,
      scan: (base) => this.scan(base, axes, part),
      scanExtremes: (base) => this.scan(base, axes, part, true),
    }));
  }

  /** The axes to scan together: each cause's, once. */
  groups(part: Component): Axis[][] {
    const seen = new Set<string>();
    return part.causes
      .map((j) => this.axes[j])
      .filter((axes) => {
        const key = axes.map(({ knob }) => knob[0]).join();
        return !seen.has(key) && seen.add(key);
      });
  }

  /** The grid over some axes, with everything else as in `base`; or with `far`, a coarse one over their extremes. */
  scan(base: Float64Array, axes: readonly Axis[], part: Component, far = false): GridPoint[] {
    const { likelihood } = this;
    const offsets = far ? FAR : (GRIDS[axes.length] as number[] | undefined);
    const side = offsets?.length ?? 0;
    const count = offsets ? side ** axes.length : MOST_POINTS;
    const place = (point: number, a: number): number => Math.floor(point / side ** a) % side;
    const moved = part.causes.filter(
      (j) => axes.length === 0 || this.axes[j].some(({ knob }) => axes.some((axis) => axis.knob[0] === knob[0])),
    );
    const candidates: GridPoint[] = [];
    for (let point = 0; point < count; point++) {
      // The anchors of the last point are a good first guess for this one's.
      const last = candidates[point - 1] as GridPoint | undefined;
      const x = (last && last.value > -Infinity ? last.x : base).slice();
      axes.forEach(({ knob, centre, unit, edges }, a) => {
        const offset =
          far && edges
            ? edges[place(point, a)]
            : offsets
              ? offsets[place(point, a)]
              : 6 * ((0.5 + point * Math.sqrt(PRIMES[a])) % 1) - 3;
        const shift = centre + unit * offset - knob.reduce((sum, i) => sum + x[i], 0) / knob.length;
        for (const i of knob) x[i] += shift;
      });
      for (const j of moved) this.anchor(x, j);
      const value = likelihood.evaluate(x, 0);
      const isCorner = axes.every((_, a) => place(point, a) % (side - 1) === 0);
      candidates.push({ x, value: value < Infinity ? value : -Infinity, isLocalTop: false, isCorner });
    }
    candidates.forEach((candidate, point) => {
      candidate.isLocalTop =
        offsets !== undefined &&
        axes.every(
          (_, a) =>
            (place(point, a) === 0 || candidate.value >= candidates[point - side ** a].value) &&
            (place(point, a) === side - 1 || candidate.value > candidates[point + side ** a].value),
        );
    });
    return candidates.filter(({ value }) => value > -Infinity).sort((a, b) => b.value - a.value);
  }

  /** From strong dependence, a point further on: another summit may lie beyond. */
  beyond(from: Float64Array): Float64Array[] {
    const tau = this.likelihood.model.parameters.find(({ base }) => base === "tau");
    const i = tau?.form.index[0] ?? 0;
    const value = tau?.link.inverse(from[i]) ?? 0;
    return tau && value > 0.9 && value < 0.999
      ? [5, 50].map((factor) => Object.assign(from.slice(), { [i]: tau.link.forward(1 - (1 - value) / factor) }))
      : [];
  }

  /** The same point under weak to very strong dependence, where tau is estimated. */
  variations(base: Float64Array): Float64Array[] {
    const { copula, parameters } = this.likelihood.model;
    const tau = parameters.find(({ base: name }) => name === "tau");
    return (copula && tau ? [-0.6, -0.2, 0.05, 0.3, 0.6, 0.85].filter((value) => value > tau.link.lower) : []).map(
      (value) => {
        const x = base.slice();
        x[copula?.input.index[0] ?? 0] = tau?.link.forward(value) ?? 0;
        return x;
      },
    );
  }
}
