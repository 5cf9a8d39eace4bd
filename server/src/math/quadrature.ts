// Adaptive Gauss–Kronrod quadrature that hands back its nodes, so that derivatives can be summed over the same ones.

// The 15-point Kronrod rule on [−1, 1] and the 7-point Gauss rule within it, from an end towards the centre.
const OUTER_NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848,
];
const OUTER_KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889,
];
const OUTER_GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0];

const NODES = [...OUTER_NODES.map((x) => -x), 0, ...OUTER_NODES.toReversed()];
const KRONROD = [...OUTER_KRONROD, 0.20948214108472782, ...OUTER_KRONROD.toReversed()];
const GAUSS = [...OUTER_GAUSS, 0.4179591836734694, ...OUTER_GAUSS.toReversed()];

export const PANEL_NODES = 15;
const MOST_PANELS = 200;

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

/** Fills `values` at the nodes of a panel. What is not a number counts as an underflow. */
type Integrand = (from: number, to: number, values: Float64Array) => void;

/** Starts with a panel between each two breaks, and halves the worst until all are good enough. */
export function adapt(integrand: Integrand, breaks: readonly number[]): Panel[] {
  const values = new Float64Array(PANEL_NODES);
  const measure = (from: number, to: number): Panel => {
    integrand(from, to, values);
    return panelOf(from, to, values);
  };

  const panels = breaks.slice(1).map((to, i) => measure(breaks[i], to));
  while (panels.length > 0 && panels.length < MOST_PANELS) {
    const worst = worstOf(panels);
    const { from, to, error } = panels[worst];
    if (!(error > TOLERANCE * sizeOf(panels))) break;

    const middle = 0.5 * (from + to);
    panels[worst] = measure(from, middle);
    panels.push(measure(middle, to));
  }
  return panels;
}

function panelOf(from: number, to: number, values: Float64Array): Panel {
  const heights: number[] = [];
  let fine = 0;
  let coarse = 0;
  for (let k = 0; k < PANEL_NODES; k++) {
    const height = values[k] || 0;
    heights.push(height);
    fine += KRONROD[k] * height;
    coarse += GAUSS[k] * height;
  }

  const halfWidth = 0.5 * (to - from);
  return { from, to, heights, value: halfWidth * fine, error: halfWidth * Math.abs(fine - coarse) };
}

function worstOf(panels: readonly Panel[]): number {
  let worst = 0;
  for (let i = 1; i < panels.length; i++) {
    if (panels[i].error > panels[worst].error) worst = i;
  }
  return worst;
}

function sizeOf(panels: readonly Panel[]): number {
  let size = 0;
  for (const { value } of panels) size += Math.abs(value);
  return size;
}
