// What chart.js does not draw by itself: the minor grid and frame behind the data, and the tags over them.
import type { Chart, Plugin } from "chart.js";
import { rulingsOf, SCALES } from "../../../server/src/report/axes";
import type { Figure } from "../../../server/src/report/document";
import { tagPlace } from "../../../server/src/report/figure-legend";
import { currentTheme } from "./theme";

/** The figure that each canvas shows. */
export const shownOn = new WeakMap<HTMLCanvasElement, Figure>();

const TAG_FONT_PIXELS = 11;
const HALO_PIXELS = 3;

/** In the middle of a pixel, so that a line through it is sharp. */
const snapped = (pixel: number): number => Math.floor(pixel) + 0.5;

function drawPaper({ ctx, chartArea, scales: { x, y } }: Chart, figure: Figure): void {
  const { left, top, right, bottom } = chartArea;
  const { minorGrid, frame } = currentTheme();

  ctx.beginPath();
  for (const position of rulingsOf(figure.x, x.min, x.max)) {
    ctx.moveTo(snapped(x.getPixelForValue(position)), top);
    ctx.lineTo(snapped(x.getPixelForValue(position)), bottom);
  }
  for (const position of rulingsOf(figure.y, y.min, y.max)) {
    ctx.moveTo(left, snapped(y.getPixelForValue(position)));
    ctx.lineTo(right, snapped(y.getPixelForValue(position)));
  }
  ctx.lineWidth = 1;
  ctx.strokeStyle = minorGrid;
  ctx.stroke();

  ctx.strokeStyle = frame;
  ctx.strokeRect(snapped(left), snapped(top), snapped(right) - snapped(left), snapped(bottom) - snapped(top));
}

function drawTags({ ctx, chartArea, scales }: Chart, figure: Figure): void {
  const { text, background, font } = currentTheme();
  ctx.font = `${TAG_FONT_PIXELS}px ${font}`;
  ctx.fillStyle = text;
  ctx.strokeStyle = background;
  ctx.lineWidth = HALO_PIXELS;
  ctx.lineJoin = "round";

  for (const series of figure.series) {
    const level = scales.y.getPixelForValue(SCALES[figure.y.scale].to(series.y[0]));
    const place = tagPlace(series, level, chartArea);
    if (!place) continue;

    ctx.textAlign = place.anchor;
    ctx.strokeText(series.label, place.x, place.y);
    ctx.fillText(series.label, place.x, place.y);
  }
}

function drawWith(paint: (chart: Chart, figure: Figure) => void, chart: Chart): void {
  const figure = shownOn.get(chart.canvas);
  if (!figure) return;

  chart.ctx.save();
  paint(chart, figure);
  chart.ctx.restore();
}

export const marks: Plugin = {
  id: "marks",
  beforeDraw: (chart) => drawWith(drawPaper, chart),
  afterDatasetsDraw: (chart) => drawWith(drawTags, chart),
};
