// Rows of the data as points: a series for each cause, one for masked failures, and one for survivors.
import { isOneCause } from "../../../data/rows";
import { grouped } from "../../../language/wording";
import { spread } from "../../../math/sequences";
import type { Colour, Marker, Series } from "../../../report/document";
import { causeColour, causeLabel, marker, points } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { rowOrigin } from "./level-data";

const MOST_POINTS = 400;

/** Where on the figure a row goes. */
interface Placement {
  x(row: number): number;
  y(row: number): number;
}

interface EventKind {
  label: string;
  colour: Colour;
  marker: Marker;
  takes(causeSet: number): boolean;
}

/** At most as many of these rows as one series can show, evenly spread. */
export const thinned = (rows: readonly number[]): number[] => spread(rows.length, MOST_POINTS).map((k) => rows[k]);

/** `indices` are all the rows that the figure is of. */
export function eventSeries(fit: Fit, indices: readonly number[], place: Placement, survivorsLabel: string): Series[] {
  const { rows } = fit;
  return eventKinds(fit, survivorsLabel).map((kind) => {
    const taken = indices.filter((row) => kind.takes(rows.causes[row]));
    const detail = grouped(taken.reduce((units, row) => units + rows.count[row], 0));

    const shown = thinned(taken);
    const style = { origins: shown.map((row) => rowOrigin(rows, row)), marker: kind.marker, detail };
    return points(kind.label, kind.colour, shown.map(place.x), shown.map(place.y), style);
  });
}

function eventKinds({ model: { causes } }: Fit, survivorsLabel: string): EventKind[] {
  const failures = causes.map(({ name }, cause): EventKind => ({
    label: causes.length > 1 ? causeLabel(name) : "Failures",
    colour: causeColour(cause),
    marker: marker(cause),
    takes: (set) => set === 1 << cause,
  }));
  return [
    ...failures,
    { label: "Cause not known", colour: "muted", marker: "plus", takes: (set) => set !== 0 && !isOneCause(set) },
    { label: survivorsLabel, colour: "muted", marker: "cross", takes: (set) => set === 0 },
  ];
}
