// A figure as SVG, for journals and for the HTML report.
import { shorten } from "../../language/wording";
import { SCALES, ticksOf, type Tick } from "../axes";
import type { Axis, Figure, Series } from "../document";
import { escaped } from "./markup";
import { legendOf } from "./svg-legend";
import { FONT_SIZE, LETTER_WIDTH, round, seriesPath, textAt, turnedTextAt, WIDTH } from "./svg-shapes";

/** The plot's edges, in pixels. Its left edge depends on the labels beside it. */
const TOP = 34;
const BOTTOM = TOP + 270;
const RIGHT = WIDTH - 22;
const TICK_LENGTH = 4;
const SLANT_DEGREES = -35;

const MOST_TICKS = { x: 6, y: 7 };
const MOST_LETTERS = { title: 66, xLabel: 70, yLabel: 44, tick: 30 };

/** An axis laid over the pixels. */
interface Ruler {
  axis: Axis;
  ticks: Tick[];
  pixelAt(position: number): number;
}

interface Frame {
  x: Ruler;
  y: Ruler;
  left: number;
  /** The labels along the bottom would not fit side by side. */
  isSlanted: boolean;
  /** Where those labels end. */
  belowTicks: number;
}

export function figureSvg(figure: Figure): string {
  const { id, title, series } = figure;
  const frame = frameOf(figure);
  const legend = legendOf(series, frame.belowTicks + 38);

  const box = `x="${round(frame.left)}" y="${TOP}" width="${round(RIGHT - frame.left)}" height="${BOTTOM - TOP}"`;
  const background = '<rect width="100%" height="100%" fill="#fff"/>';
  return [
    openingTag(round(legend.bottom)),
    `<title>${escaped(title)}</title>${background}<clipPath id="clip-${id}"><rect ${box}/></clipPath>`,
    textAt(shorten(title, MOST_LETTERS.title), WIDTH / 2, 20, "middle", ' font-size="14" font-weight="bold"'),
    gridPath(frame),
    ...xTickLabels(frame),
    ...yTickLabels(frame),
    `<g clip-path="url(#clip-${id})">`,
    ...series.map((each) => plotted(each, frame)),
    `</g><rect ${box} fill="none" stroke="#555"/>`,
    ...axisLabels(frame),
    ...legend.elements,
    "</svg>\n",
  ].join("\n");
}

function openingTag(height: number): string {
  const size = `viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="#222"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} role="img">`;
}

function frameOf(figure: Figure): Frame {
  const y = rulerOf(figure.y, MOST_TICKS.y, BOTTOM, TOP);
  const left = 34 + widestLabel(y);
  const x = rulerOf(figure.x, MOST_TICKS.x, left, RIGHT);

  const isSlanted = x.ticks.length * (widestLabel(x) + 6) > RIGHT - left;
  const labelsHeight = isSlanted ? 22 + 0.6 * widestLabel(x) : 20;
  return { x, y, left, isSlanted, belowTicks: BOTTOM + labelsHeight };
}

function rulerOf(axis: Axis, mostTicks: number, startPixel: number, endPixel: number): Ruler {
  const start = SCALES[axis.scale].to(axis.min);
  const end = SCALES[axis.scale].to(axis.max);
  return {
    axis,
    ticks: ticksOf(axis, start, end, mostTicks),
    pixelAt: (position) => startPixel + ((endPixel - startPixel) * (position - start)) / (end - start),
  };
}

function widestLabel({ ticks }: Ruler): number {
  const lengths = ticks.map(({ label }) => Math.min(MOST_LETTERS.tick, label.length));
  return LETTER_WIDTH * Math.max(1, ...lengths);
}

function gridPath({ x, y, left }: Frame): string {
  const upright = x.ticks.map(({ position }) => `M${round(x.pixelAt(position))} ${TOP}V${BOTTOM + TICK_LENGTH}`);
  const level = y.ticks.map(({ position }) => `M${round(left - TICK_LENGTH)} ${round(y.pixelAt(position))}H${RIGHT}`);
  return `<path d="${[...upright, ...level].join("")}" stroke="#e2e2e2"/>`;
}

function xTickLabels({ x, isSlanted }: Frame): string[] {
  return x.ticks.map(({ position, label }) => {
    const pixel = x.pixelAt(position);
    if (!isSlanted) return textAt(label, pixel, BOTTOM + 18, "middle");
    return turnedTextAt(shorten(label, MOST_LETTERS.tick), round(pixel), BOTTOM + 14, "end", SLANT_DEGREES);
  });
}

function yTickLabels({ y, left }: Frame): string[] {
  return y.ticks.map(({ position, label }) =>
    textAt(shorten(label, MOST_LETTERS.tick), left - 7, y.pixelAt(position) + 4, "end"),
  );
}

function axisLabels({ x, y, left, belowTicks }: Frame): string[] {
  return [
    textAt(shorten(x.axis.label, MOST_LETTERS.xLabel), (left + RIGHT) / 2, belowTicks + 16, "middle"),
    turnedTextAt(shorten(y.axis.label, MOST_LETTERS.yLabel), 16, (TOP + BOTTOM) / 2, "middle", -90),
  ];
}

function plotted(series: Series, frame: Frame): string {
  const upper = series.upper && pixelsOf(series.upper, frame.y);
  return seriesPath(series, { x: pixelsOf(series.x, frame.x), y: pixelsOf(series.y, frame.y), upper });
}

/** A figure that reached the preview as JSON has null for each value that is not finite. */
function pixelsOf(values: readonly (number | null)[], { axis, pixelAt }: Ruler): number[] {
  const positionOf = SCALES[axis.scale].to;
  return values.map((value) => (value === null ? NaN : pixelAt(positionOf(value))));
}
