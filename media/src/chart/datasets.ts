// A figure's series as chart.js datasets.
import type { ChartDataset, PointStyle } from "chart.js";
import { SCALES } from "../../../server/src/report/axes";
import { isBars, type Axis, type Figure, type Marker, type Series } from "../../../server/src/report/document";
import { colourOf, dashesOf, LINE_WIDTH, OPACITY, pointLook, TICK_PIXELS } from "../../../server/src/report/palette";
import { currentTheme } from "./theme";

export type Dataset = ChartDataset<"scatter"> & { series: Series };

const POINT_STYLES: Record<Marker, PointStyle> = {
  circle: "circle",
  triangle: "triangle",
  square: "rect",
  diamond: "rectRot",
  wedge: "triangle",
  plus: "cross",
  cross: "crossRot",
};

/** chart.js draws a higher order further back. Points have order 0. */
const ORDER = { line: 1, band: 2 };
/** In lengths of the axis. */
const FURTHEST_OUTSIDE = 50;

/** Two more hexadecimal digits follow the colour's six. */
const faded = (colour: string, opacity: number): string => colour + Math.round(255 * opacity).toString(16);

export function datasetsOf(figure: Figure): Dataset[] {
  const theme = currentTheme().name;
  return figure.series.flatMap((series) => {
    const colour = colourOf(series.colour, theme);
    const plain: Dataset = {
      series,
      label: series.label,
      data: placed(figure, series.x, series.y),
      borderColor: colour,
    };
    if (series.kind === "points") return [asPoints(plain, colour)];
    if (series.kind === "ticks") return [asTicks(plain, figure)];
    if (series.kind === "line") return [asLine(plain, colour)];

    const lowerEdge = asBandEdge(plain, colour);
    const upperEdge = { ...lowerEdge, data: placed(figure, series.x, series.upper ?? []), fill: "-1" };
    return [lowerEdge, upperEdge];
  });
}

function placed(figure: Figure, xs: readonly number[], ys: readonly number[]): Dataset["data"] {
  return ys.map((y, index) => ({ x: position(figure.x, xs[index]), y: position(figure.y, y) }));
}

/** A value that JSON could not carry arrives as null. One beyond the scale's end is drawn far outside the frame. */
function position(axis: Axis, value: number | null): number {
  if (value === null) return NaN;
  const { to } = SCALES[axis.scale];
  const reach = FURTHEST_OUTSIDE * (to(axis.max) - to(axis.min));
  return Math.max(to(axis.min) - reach, Math.min(to(axis.max) + reach, to(value)));
}

function asPoints(plain: Dataset, colour: string): Dataset {
  const { thin, marker = "circle" } = plain.series;
  const { radius, opacity } = pointLook(plain.series);
  return {
    ...plain,
    backgroundColor: faded(colour, opacity),
    borderWidth: thin ? 0 : LINE_WIDTH.thin,
    // The other shapes look smaller than a circle of the same radius.
    pointRadius: marker === "circle" ? radius : 1.3 * radius,
    pointHoverRadius: 5,
    pointStyle: POINT_STYLES[marker],
    pointRotation: marker === "wedge" ? 180 : 0,
  };
}

/** Upright strokes centred on the axis, of which the half outside the plot is cut off. */
function asTicks(plain: Dataset, figure: Figure): Dataset {
  return {
    ...plain,
    data: plain.series.x.map((x) => ({ x: position(figure.x, x), y: 0 })),
    yAxisID: "floor",
    clip: 0,
    borderWidth: 1,
    pointStyle: "line",
    pointRotation: 90,
    pointRadius: TICK_PIXELS,
    pointHoverRadius: TICK_PIXELS,
  };
}

const JOINED = { showLine: true, pointRadius: 0, pointHoverRadius: 3, pointHitRadius: 0, clip: 0 };

function asLine(plain: Dataset, colour: string): Dataset {
  const { thin, dash } = plain.series;
  return {
    ...plain,
    ...JOINED,
    order: ORDER.line,
    backgroundColor: colour,
    borderWidth: thin ? LINE_WIDTH.thin : LINE_WIDTH.thick,
    borderDash: dashesOf(dash),
    borderJoinStyle: "round",
  };
}

function asBandEdge(plain: Dataset, colour: string): Dataset {
  const opacity = isBars(plain.series) ? OPACITY.bars : OPACITY.band;
  return { ...plain, ...JOINED, order: ORDER.band, borderWidth: 0, backgroundColor: faded(colour, opacity) };
}
