// The plot of an SVG figure: its grid, axes and series.
import { rulingsOf, SCALES, ticksOf, type Tick } from "../axes";
import type { Axis, Figure, Series } from "../document";
import { tagPlace, type PlotArea } from "../figure-legend";
import { seriesPath } from "./svg-shapes";
import { fitted, LINE_HEIGHT, round, textAt, turnedTextAt, widthOf, wrapped, type Block } from "./svg-text";

const TICK_LENGTH = 4;
const SLANT_DEGREES = -40;
const PIXELS_PER_TICK = { x: 70, y: 38 };
const WIDEST_TICK_LABEL = 170;
/** From the left edge of the picture to the labels of the ticks. */
const AXIS_LABEL_ROOM = 30;
const RIGHT_MARGIN = 22;
const GRID = { major: "#d2d2d2", minor: "#ededed", frame: "#555" };
/** Under a tag. It is a text of its own, since not every viewer knows `paint-order`. */
const HALO = ' fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round" aria-hidden="true"';
/** From the back to the front. */
const LAYERS: Series["kind"][] = ["band", "ticks", "line", "points"];

/** An axis laid over the pixels. */
interface Ruler {
  axis: Axis;
  ticks: Tick[];
  rulings: number[];
  pixelAt(position: number): number;
}

interface Frame extends PlotArea {
  x: Ruler;
  y: Ruler;
}

export interface PlotSize {
  /** With the axes' labels. */
  width: number;
  /** Of the area inside the axes. */
  plotHeight: number;
}

export function plotOf(figure: Figure, size: PlotSize, top: number): Block {
  const frame = frameOf(figure, size, top);
  const { left, right, bottom } = frame;
  const box = `x="${round(left)}" y="${top}" width="${round(right - left)}" height="${bottom - top}"`;
  const layered = LAYERS.flatMap((kind) => figure.series.filter((each) => each.kind === kind));
  const xLabels = xAxisLabels(frame, size.width);

  const elements = [
    `<clipPath id="clip-${figure.id}"><rect ${box}/></clipPath>`,
    ...gridPaths(frame),
    `<g clip-path="url(#clip-${figure.id})">`,
    ...layered.map((each) => plotted(each, frame)),
    `</g><rect ${box} fill="none" stroke="${GRID.frame}"/>`,
    ...figure.series.flatMap((each) => tagOf(each, frame)),
    ...yAxisLabels(frame),
    ...xLabels.elements,
  ];
  return { elements, bottom: xLabels.bottom };
}

function frameOf(figure: Figure, { width, plotHeight }: PlotSize, top: number): Frame {
  const bottom = top + plotHeight;
  const y = rulerOf(figure.y, PIXELS_PER_TICK.y, bottom, top);
  const left = (figure.y.categories ? LINE_HEIGHT : AXIS_LABEL_ROOM) + widestLabel(y);
  const right = width - RIGHT_MARGIN;
  return { x: rulerOf(figure.x, PIXELS_PER_TICK.x, left, right), y, left, top, right, bottom };
}

function rulerOf(axis: Axis, pixelsPerTick: number, startPixel: number, endPixel: number): Ruler {
  const start = SCALES[axis.scale].to(axis.min);
  const end = SCALES[axis.scale].to(axis.max);
  const mostTicks = Math.ceil(Math.abs(endPixel - startPixel) / pixelsPerTick);
  return {
    axis,
    ticks: ticksOf(axis, start, end, mostTicks).map((tick) => ({
      ...tick,
      label: fitted(tick.label, WIDEST_TICK_LABEL),
    })),
    rulings: rulingsOf(axis, start, end),
    pixelAt: (position) => startPixel + ((endPixel - startPixel) * (position - start)) / (end - start),
  };
}

const widestLabel = ({ ticks }: Ruler): number => Math.max(0, ...ticks.map(({ label }) => widthOf(label)));

function gridPaths({ x, y, left, top, right, bottom }: Frame): string[] {
  const path = (across: number[], up: number[], overhang: number, colour: string): string => {
    const upright = across.map((position) => `M${round(x.pixelAt(position))} ${top}V${bottom + overhang}`);
    const level = up.map((position) => `M${round(left - overhang)} ${round(y.pixelAt(position))}H${right}`);
    return `<path d="${[...upright, ...level].join("")}" stroke="${colour}" stroke-width="0.8"/>`;
  };
  const positions = ({ ticks }: Ruler): number[] => ticks.map(({ position }) => position);
  return [path(x.rulings, y.rulings, 0, GRID.minor), path(positions(x), positions(y), TICK_LENGTH, GRID.major)];
}

function xAxisLabels({ x, left, right, bottom }: Frame, width: number): Block {
  const isSlanted = x.ticks.length * (widestLabel(x) + 4) > right - left + PIXELS_PER_TICK.x / 2;
  const ticks = x.ticks.map(({ position, label }) => {
    const pixel = x.pixelAt(position);
    if (!isSlanted) return textAt(label, pixel, bottom + 17, "middle");
    return turnedTextAt(fitted(label, 1.25 * pixel), pixel + 3, bottom + 13, "end", SLANT_DEGREES);
  });

  const belowTicks = bottom + 20 + (isSlanted ? Math.round(0.62 * widestLabel(x)) : 0);
  const middle = (left + right) / 2;
  const lines = wrapped(x.axis.label, 2 * (width - middle));
  const name = lines.map((line, k) => textAt(line, middle, belowTicks + (k + 1) * LINE_HEIGHT - 2, "middle"));
  return { elements: [...ticks, ...name], bottom: belowTicks + lines.length * LINE_HEIGHT + 2 };
}

function yAxisLabels({ y, left, top, bottom }: Frame): string[] {
  const ticks = y.ticks.map(({ position, label }) => textAt(label, left - 7, y.pixelAt(position) + 4, "end"));
  if (y.axis.categories) return ticks;

  const name = fitted(y.axis.label, bottom - top + 3 * LINE_HEIGHT);
  return [...ticks, turnedTextAt(name, LINE_HEIGHT, (top + bottom) / 2, "middle", -90)];
}

function plotted(series: Series, frame: Frame): string {
  const x = pixelsOf(series.x, frame.x);
  const y = series.kind === "ticks" ? x.map(() => frame.bottom) : pixelsOf(series.y, frame.y);
  return seriesPath(series, { x, y, upper: series.upper && pixelsOf(series.upper, frame.y) });
}

function tagOf(series: Series, frame: Frame): string[] {
  const place = series.tag && tagPlace(series, pixelsOf(series.y, frame.y)[0], frame);
  if (!place) return [];
  return [HALO, ""].map((halo) => textAt(series.label, place.x, place.y, place.anchor, ` font-size="11"${halo}`));
}

/** A figure that reached the preview as JSON may have null for a value that is not finite. */
function pixelsOf(values: readonly (number | null)[], { axis, pixelAt }: Ruler): number[] {
  const positionOf = SCALES[axis.scale].to;
  return values.map((value) => (value === null ? NaN : pixelAt(positionOf(value))));
}
