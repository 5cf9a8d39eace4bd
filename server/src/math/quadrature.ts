// Adaptive Gauss–Kronrod quadrature that hands back its nodes, so that derivatives can be summed over the same ones.

const X = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848,
];
const K = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889,
];
const G = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0];

const NODES = [...X.map((x) => -x), 0, ...[...X].reverse()];
const KRONROD = [...K, 0.20948214108472782, ...[...K].reverse()];
const GAUSS = [...G, 0.4179591836734694, ...[...G].reverse()];

export const PANEL_NODES = 15;
const MAX_PANELS = 200;

/** The gap to the 7-point rule, which overstates the 15-point rule's error by several orders. */
const TOLERANCE = 2e-7;

export interface Panel {
  from: number;
  to: number;
  value: number;
  error: number;
  /** The integrand at its nodes. */
  heights: number[];
}

export const nodeAt = (from: number, to: number, k: number): number => 0.5 * (from + to + (to - from) * NODES[k]);
export const weightAt = (from: number, to: number, k: number): number => 0.5 * (to - from) * KRONROD[k];

/** `integrand` fills `values` at the 15 nodes of a panel. What is not a number counts as an underflow. */
export function adapt(
  integrand: (from: number, to: number, values: Float64Array) => void,
  breaks: readonly number[],
): Panel[] {
  const values = new Float64Array(PANEL_NODES);
  const measure = (from: number, to: number): Panel => {
    integrand(from, to, values);
    const heights: number[] = [];
    let fine = 0;
    let coarse = 0;
    for (let k = 0; k < PANEL_NODES; k++) {
      heights.push(values[k] || 0);
      fine += KRONROD[k] * heights[k];
      coarse += GAUSS[k] * heights[k];
    }
    return { from, to, heights, value: 0.5 * (to - from) * fine, error: 0.5 * (to - from) * Math.abs(fine - coarse) };
  };
  const panels = breaks.slice(1).map((to, i) => measure(breaks[i], to));
  while (panels.length < MAX_PANELS && panels.length > 0) {
    let worst = 0;
    let total = 0;
    for (let i = 0; i < panels.length; i++) {
      total += Math.abs(panels[i].value);
      if (panels[i].error > panels[worst].error) worst = i;
    }
    const { from, to, error } = panels[worst];
    if (!(error > TOLERANCE * total)) break;
    panels[worst] = measure(from, 0.5 * (from + to));
    panels.push(measure(0.5 * (from + to), to));
  }
  return panels;
}
