// Costly smooth functions of one number, replaced by Chebyshev series on the stretches where they are often asked for.
import { range } from "../sequences";
import { Demand } from "./demand";
import { derivativeOf, hasConverged, inPowers, NODES, polynomialAt, seriesThrough, shortened } from "./polynomials";

/** An argument: where it is mostly needed, and a modest step in it. */
export interface Axis {
  centre: number;
  unit: number;
}

/** Writes each function's value at a point. */
type Sample = (point: number, values: Float64Array) => void;

/** So many of the widest stretches lie side by side about the centre. */
const STRETCHES = 64;
/** Half of a stretch's width, in units: the most, the most beside the centre, and the least. */
const REACH = { most: 16, central: 0.25, least: 1 / 128 };
/** Further out the functions have mostly settled, so a stretch may reach this share of its distance from the centre. */
const REACH_PER_DISTANCE = 0.25;
/** Finding a stretch's series costs about as much as they save in this many visits. */
const COST = 60;

function evaluateEach(polynomials: readonly Float64Array[], x: number, values: Float64Array): void {
  for (let k = 0; k < polynomials.length; k++) values[k] = polynomialAt(polynomials[k], x);
}

/** It is measured in units from the centre. */
class Stretch {
  visits = 0;
  wasTried = false;
  /** By function. Absent until they are fitted, and for good if they do not converge. */
  polynomials: { values: Float64Array[]; slopes: Float64Array[] } | undefined = undefined;
  halves: [Stretch, Stretch] | undefined = undefined;

  constructor(
    readonly middle: number,
    readonly reach: number,
  ) {
    if (reach > Math.max(REACH.central, REACH_PER_DISTANCE * Math.abs(middle))) this.halve();
  }

  halve(): void {
    const reach = this.reach / 2;
    this.halves = [new Stretch(this.middle - reach, reach), new Stretch(this.middle + reach, reach)];
  }
}

export class LineInterpolant {
  /** By function, at the point last found. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly stretches = new Array<Stretch | undefined>(STRETCHES).fill(undefined);
  private readonly demand: Demand;

  /** The functions are followed to within about 10⁻¹¹. They will be asked for about `visits` times. */
  constructor(
    private readonly sample: Sample,
    functions: number,
    private readonly axis: Axis,
    visits: number,
  ) {
    this.demand = new Demand(visits, COST);
    this.values = new Float64Array(functions);
    this.slopes = new Float64Array(functions);
  }

  /** Writes the values, and perhaps the slopes. False where there are no series: the caller must do without. */
  find(point: number, withSlopes: boolean): boolean {
    this.demand.visits++;
    const offset = (point - this.axis.centre) / this.axis.unit;
    const stretch = this.stretchAt(offset);
    if (!stretch) return false;

    const { polynomials } = stretch;
    if (!polynomials) {
      if (!stretch.wasTried && this.demand.repays(++stretch.visits)) this.fit(stretch);
      return false;
    }

    const x = (offset - stretch.middle) / stretch.reach;
    evaluateEach(polynomials.values, x, this.values);
    if (withSlopes) evaluateEach(polynomials.slopes, x, this.slopes);
    return true;
  }

  private stretchAt(offset: number): Stretch | undefined {
    const { stretches } = this;
    const place = Math.floor((offset / REACH.most + STRETCHES) / 2);
    if (!(place >= 0 && place < STRETCHES)) return undefined;

    stretches[place] ??= new Stretch(REACH.most * (2 * place + 1 - STRETCHES), REACH.most);
    let stretch = stretches[place];
    while (stretch.halves) stretch = stretch.halves[offset < stretch.middle ? 0 : 1];
    return stretch;
  }

  private fit(stretch: Stretch): void {
    const { centre, unit } = this.axis;
    const { middle, reach } = stretch;
    stretch.wasTried = true;

    const byNode = NODES.map((x) => {
      this.sample(centre + unit * (middle + reach * x), this.values);
      return [...this.values];
    });
    const series = range(this.values.length).map((k) => seriesThrough(byNode.map((values) => values[k])));

    if (series.every(hasConverged)) {
      const values = series.map(shortened).map(inPowers);
      const slopes = values.map((powers) => derivativeOf(powers, 1 / (unit * reach)));
      stretch.polynomials = { values, slopes };
    } else if (reach > REACH.least && byNode.some((values) => values.every(Number.isFinite))) {
      stretch.halve();
    }
  }
}
