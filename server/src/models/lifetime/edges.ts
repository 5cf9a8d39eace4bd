// The parameters at which lives start or end, such as a threshold, and the walls that a sample sets them.
import type { Rows } from "../../data/rows";
import { isBuiltBy, ownerOf } from "../../families/anatomy";
import type { Link } from "../../math/link";
import { Walls } from "../../math/walls";
import type { LifetimeModel } from "./model";

export interface EdgeCoordinate {
  coordinate: number;
  link: Link;
  kind: "start" | "end";
  /** By level, the set of causes that have it. */
  causes: number[];
  /** Whether those causes cannot strike beyond it, as they can where it is of one part of a mixture. */
  binds: boolean;
}

/** A wall stands this share of its age short of the failure that sets it, where the density may have no value. */
const MARGIN = 1e-12;

/** Those that are a coordinate of their own. One that follows stress terms is not. */
export function edgeCoordinatesOf({ families, inputs, levels }: LifetimeModel): EdgeCoordinate[] {
  const found = new Map<number, EdgeCoordinate>();

  for (const [cause, family] of families.entries()) {
    for (const [place, { edge: kind, link }] of family.parameters.entries()) {
      const input = inputs[cause][place];
      if (!kind || input.knob.length === 0 || input.knob.length < input.coordinates.length) continue;

      const binds = !ownerOf(family, place).within.some(
        (piece) => isBuiltBy("mixture", piece) || isBuiltBy("shifted", piece),
      );
      levels.forEach((_, level) => {
        const [coordinate] = input.atLevel(level).index;
        const edge = found.get(coordinate) ?? { coordinate, link, kind, binds, causes: levels.map(() => 0) };
        edge.causes[level] |= 1 << cause;
        found.set(coordinate, edge);
      });
    }
  }
  return [...found.values()];
}

/** What a sample says of where a start can lie. */
export interface StartRange {
  /** The first failure that must be from the causes that start there; infinite if there is none. */
  first: number;
  /** How far the failures that may be from them lie, on average, past the first of those. Never 0. */
  spread: number;
}

export function startRangeOf(causes: readonly number[], rows: Rows): StartRange {
  let first = Infinity;
  let firstPossible = Infinity;
  let failures = 0;
  let ages = 0;
  for (let i = 0; i < rows.length; i++) {
    const set = rows.causes[i];
    const own = causes[rows.level[i]];
    if ((set & own) === 0 || !(rows.time[i] > 0 && rows.count[i] > 0)) continue;

    if ((set & ~own) === 0) first = Math.min(first, rows.time[i]);
    firstPossible = Math.min(firstPossible, rows.time[i]);
    failures += rows.count[i];
    ages += rows.count[i] * rows.time[i];
  }

  const spread = ages / failures - firstPossible;
  if (spread > 1e3 * MARGIN * firstPossible) return { first, spread };
  return { first, spread: failures > 0 ? firstPossible : 1 };
}

/** The greatest age that a unit is known to have reached, at the levels where these causes act. */
export function oldestAlive(causes: readonly number[], rows: Rows): number {
  let oldest = 0;
  for (let i = 0; i < rows.length; i++) {
    if (causes[rows.level[i]] !== 0 && rows.count[i] > 0) oldest = Math.max(oldest, rows.after[i]);
  }
  return oldest;
}

export class EdgeWalls extends Walls {
  constructor(
    readonly edges: readonly EdgeCoordinate[],
    private readonly steps: Float64Array,
  ) {
    super(steps);
  }

  /** Sets the walls, and the unit of each start that is fitted as it is. */
  load(rows: Rows): void {
    for (const edge of this.edges) {
      if (edge.kind === "start") this.loadStart(edge, rows);
      else if (edge.binds) {
        this.lower[edge.coordinate] = linked(edge.link, oldestAlive(edge.causes, rows) * (1 + MARGIN), -1);
      }
    }
  }

  private loadStart({ coordinate, link, causes, binds }: EdgeCoordinate, rows: Rows): void {
    const { first, spread } = startRangeOf(causes, rows);
    if (binds) this.upper[coordinate] = linked(link, first * (1 - MARGIN), 1);
    if (!link.isIdentity) return;

    this.lower[coordinate] = link.lower;
    this.steps[coordinate] = binds ? Math.min(spread, first - link.lower) : spread;
  }
}

/** An age outside the parameter's own range sets no wall on that side (±1). */
function linked(link: Link, age: number, side: number): number {
  return age > link.lower && age < link.upper ? link.forward(age) : side * Infinity;
}
