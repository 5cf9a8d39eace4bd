// Where to look for each parameter: a centre and a unit that follow the data's own time scale.
import type { Rows } from "../../../data/rows";
import type { Family, FamilyParameter } from "../../../families/family";
import { range } from "../../../math/sequences";
import { oldestAlive, startRangeOf } from "../edges";
import { isReal, traitsOf } from "../family-traits";
import type { LifetimeModel } from "../model";

/** Coordinates that move together, about a centre, in steps of a unit. */
export interface Axis {
  /** Empty for a parameter that is held fixed. */
  knob: number[];
  centre: number;
  unit: number;
  /** For a parameter with the dimension of time: its offsets just outside its failures, and past the last age. */
  edges?: number[];
  /** For one at which lives start or end, whose offsets are of its log distance from the data. */
  valueAt?(offset: number): number;
}

const MOST_ROWS_AVERAGED = 20_000;
/** A `real` parameter starts this many units from zero, where a formula may have no value. */
const OFF_ZERO = 0.1;
/** Simpler families have no sharp limits. */
const FEWEST_PARAMETERS_WITH_EDGES = 3;
/** A parameter whose unit is time to a smaller power than this is a shape. */
const LEAST_POWER_OF_TIME = 0.5;
/** How far outside the data an edge lies, as a share of the range of log ages. */
const EDGE_MARGIN = 0.01;

/** The mean log age of each cause's failures, or of all rows where it has none. */
function typicalLogAges(rows: Rows, causes: number): number[] {
  const stride = Math.ceil(rows.length / MOST_ROWS_AVERAGED);
  const sums = new Float64Array(causes);
  const weights = new Float64Array(causes);
  let overallSum = 0;
  let overallWeight = 0;

  for (let i = 0; i < rows.length; i += stride) {
    if (!(rows.time[i] > 0)) continue;

    const weight = rows.count[i];
    const term = weight * Math.log(rows.time[i]);
    overallSum += term;
    overallWeight += weight;
    for (let cause = 0; cause < causes; cause++) {
      if (!mayHaveFailedFrom(rows, i, cause)) continue;
      sums[cause] += term;
      weights[cause] += weight;
    }
  }

  const overall = overallSum / overallWeight || 0;
  return range(causes).map((cause) => (weights[cause] > 0 ? sums[cause] / weights[cause] : overall));
}

function mayHaveFailedFrom(rows: Rows, i: number, cause: number): boolean {
  return ((rows.causes[i] >> cause) & 1) === 1;
}

/** Whether a parameter is fitted on its own scale, and has the dimension of time to some power. */
function isInTimeUnits(family: Family, k: number): boolean {
  return isReal(family.parameters[k]) && !traitsOf(family).shifts[k] && traitsOf(family).powers[k] !== 0;
}

export function unitsDependOnData({ families }: LifetimeModel): boolean {
  return families.some((family) => family.parameters.some((_, k) => isInTimeUnits(family, k)));
}

/** For each coordinate, the size of a modest step. It is 1 but for a parameter in time units. */
export function setUnits(model: LifetimeModel, rows: Rows, units: Float64Array): void {
  const logAges = typicalLogAges(rows, model.causes.length);
  model.families.forEach((family, cause) => {
    family.parameters.forEach((_, k) => {
      if (!isInTimeUnits(family, k)) return;

      const unit = Math.exp(traitsOf(family).powers[k] * logAges[cause]);
      for (const i of model.inputs[cause][k].coordinates) units[i] = unit;
    });
  });
}

/** A start comes nearer to the first failure as the offset falls, and an end nearer to the oldest unit. */
function edgeValues({ edge, link }: FamilyParameter, causes: number[], rows: Rows): Axis["valueAt"] {
  const { first, spread } = startRangeOf(causes, rows);
  const oldest = oldestAlive(causes, rows);
  const [from, limit] = edge === "start" ? [Math.min(first, oldest), link.lower] : [oldest, link.upper];

  return (offset) => {
    const gap = 1 / (Math.exp(1 - offset) / spread + 1 / Math.abs(limit - from));
    const linked = link.forward(edge === "start" ? from - gap : from + gap);
    return Number.isNaN(linked) ? offset : linked;
  };
}

/** By cause, then by the family's parameter. */
export function axesOf(model: LifetimeModel, rows: Rows, units: Float64Array): Axis[][] {
  const logAges = typicalLogAges(rows, model.causes.length);

  return model.families.map((family, cause) => {
    const { powers, shifts } = traitsOf(family);
    const mayHaveEdges = family.parameters.length >= FEWEST_PARAMETERS_WITH_EDGES;

    return family.parameters.map((parameter, k) => {
      const real = isReal(parameter);
      const { knob } = model.inputs[cause][k];
      const unit = units[knob[0]];
      const valueAt =
        parameter.edge &&
        edgeValues(
          parameter,
          model.levels.map(() => 1 << cause),
          rows,
        );
      if (valueAt) return { knob, centre: valueAt(0), unit, valueAt };

      const centre = real && !shifts[k] ? OFF_ZERO * unit : powers[k] * logAges[cause];
      const edges = mayHaveEdges && !real ? edgesOf(rows, cause, logAges[cause], powers[k]) : undefined;
      return { knob, centre, unit, edges };
    });
  });
}

/** A family's sharp limits, such as a Pareto threshold, have summits where a time scale meets the edge of the data. */
function edgesOf(rows: Rows, cause: number, typicalLogAge: number, power: number): number[] | undefined {
  if (!(Math.abs(power) > LEAST_POWER_OF_TIME)) return undefined;

  let firstFailure = Infinity;
  let lastFailure = 0;
  let lastAge = 0;
  for (let i = 0; i < rows.length; i++) {
    lastAge = Math.max(lastAge, rows.time[i]);
    if (!mayHaveFailedFrom(rows, i, cause)) continue;
    firstFailure = Math.min(firstFailure, rows.time[i]);
    lastFailure = Math.max(lastFailure, rows.time[i]);
  }

  const margin = EDGE_MARGIN * Math.log(lastAge / firstFailure);
  if (!(margin > 0)) return undefined;

  const beside = (age: number, margins: number): number => power * (Math.log(age) + margins * margin - typicalLogAge);
  return [beside(firstFailure, -10), beside(firstFailure, -1), beside(lastFailure, 1), beside(lastAge, 1)];
}
