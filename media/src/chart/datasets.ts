// A figure's series as chart.js datasets, and their entries in the legend.
import type { Chart, ChartDataset, LegendItem, PointStyle } from "chart.js";
import { SCALES } from "../../../server/src/report/axes";
import type { Axis, Figure, Marker, Series } from "../../../server/src/report/document";
import { colourOf, DASHES } from "../../../server/src/report/palette";
import { currentTheme } from "./theme";

export type Dataset = ChartDataset<"scatter"> & { series: Series };

const POINT_STYLES: Record<Marker, PointStyle> = {
  circle: "circle",
  triangle: "triangle",
  square: "rect",
  diamond: "rectRot",
  cross: "crossRot",
};

/** In hexadecimal, to follow a colour's six digits. */
const OPACITY = { point: "8c", bars: "70", band: "26" };
/** chart.js draws a higher order further back. Points have order 0. */
const ORDER = { line: 1, band: 2 };
const THIN = 1.2;
const THICK = 2;
/** In lengths of the axis. */
const FURTHEST_OUTSIDE = 50;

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
  // The other shapes look smaller than a circle of the same radius.
  const radius = marker === "circle" ? 3 : 4;
  return {
    ...plain,
    backgroundColor: colour + OPACITY.point,
    borderWidth: thin ? 0 : THIN,
    pointRadius: thin ? 1.6 : radius,
    pointHoverRadius: 5,
    pointStyle: POINT_STYLES[marker],
  };
}

const JOINED = { showLine: true, pointRadius: 0, pointHoverRadius: 3, pointHitRadius: 0, clip: 0 };

function asLine(plain: Dataset, colour: string): Dataset {
  const { thin, dash = 0 } = plain.series;
  return {
    ...plain,
    ...JOINED,
    order: ORDER.line,
    backgroundColor: colour,
    borderWidth: thin ? THIN : THICK,
    borderDash: DASHES[dash],
    borderJoinStyle: "round",
  };
}

function asBandEdge(plain: Dataset, colour: string): Dataset {
  // A band that stands on zero is a histogram's bars.
  const opacity = plain.series.y.every((value) => value === 0) ? OPACITY.bars : OPACITY.band;
  return { ...plain, ...JOINED, order: ORDER.band, borderWidth: 0, backgroundColor: colour + opacity };
}

/** One for each label. Where points and a line share a label, the points stand for both. */
export function legendItems(chart: Chart): LegendItem[] {
  const fontColor = currentTheme().text;
  const listed = (chart.data.datasets as Dataset[]).filter(({ series }) => !series.quiet);
  const labels = new Set(listed.map(({ series }) => series.label));

  return [...labels].map((label) => {
    const sharing = listed.filter(({ series }) => series.label === label);
    const dataset = sharing.find(({ series }) => series.kind === "points") ?? sharing[0];
    return { text: label, fontColor, ...legendSymbol(dataset) };
  });
}

function legendSymbol({ series, borderColor, backgroundColor, borderDash }: Dataset): Omit<LegendItem, "text"> {
  const shapes = { points: POINT_STYLES[series.marker ?? "circle"], band: "rect", line: "line" } as const;
  return {
    pointStyle: shapes[series.kind],
    fillStyle: backgroundColor as string,
    strokeStyle: series.kind === "band" ? "transparent" : (borderColor as string),
    lineWidth: series.kind === "line" ? THICK : THIN,
    // Halved, so that the pattern shows in so short a line.
    lineDash: (borderDash as number[] | undefined)?.map((length) => length / 2),
  };
}
