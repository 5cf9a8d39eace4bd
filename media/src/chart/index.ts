// Draws a figure with chart.js.
import {
  Chart,
  Filler,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartOptions,
} from "chart.js";
import zoomPlugin from "chartjs-plugin-zoom";
import type { Figure } from "../../../server/src/report/document";
import { datasetsOf } from "./datasets";
import { marks, shownOn } from "./marks";
import { goToRowUnder, showWhetherClickable, tooltipText } from "./pointer";
import { FLOOR_SCALE, scaleOf } from "./scales";
import { currentTheme } from "./theme";

Chart.register(ScatterController, LineElement, PointElement, LinearScale, Filler, Tooltip, zoomPlugin, marks);

/** A shorter drag is a click. */
const SHORTEST_DRAG_PIXELS = 8;

/** Draws on the canvas, in place if it has a chart already. The legend is not part of it: see `fillLegend`. */
export function draw(canvas: HTMLCanvasElement, figure: Figure, zoomable = false): Chart {
  Chart.defaults.font.family = currentTheme().font;
  shownOn.set(canvas, figure);
  const data = { datasets: datasetsOf(figure) };
  const options = optionsOf(figure, zoomable);

  const chart = Chart.getChart(canvas);
  if (!chart) return new Chart(canvas, { type: "scatter", data, options }) as Chart;

  chart.data = data;
  chart.options = options as ChartOptions;
  chart.update("none");
  return chart;
}

export function erase(canvas: HTMLCanvasElement): void {
  Chart.getChart(canvas)?.destroy();
}

function optionsOf(figure: Figure, zoomable: boolean): ChartOptions<"scatter"> {
  return {
    animation: false,
    maintainAspectRatio: false,
    layout: { padding: { top: 6, right: 4 } },
    interaction: { mode: "nearest", intersect: false },
    scales: { x: scaleOf(figure.x, "x"), y: scaleOf(figure.y, "y"), floor: FLOOR_SCALE },
    onHover: (event, _, chart) => showWhetherClickable(chart, event),
    onClick: (event, _, chart) => goToRowUnder(chart, event),
    plugins: {
      tooltip: { displayColors: false, filter: (_, index) => index === 0, callbacks: tooltipText(figure) },
      zoom: {
        limits: { floor: { min: 0, max: 1, minRange: 1 } },
        pan: { enabled: zoomable, modifierKey: "shift" },
        zoom: { wheel: { enabled: zoomable }, drag: { enabled: zoomable, threshold: SHORTEST_DRAG_PIXELS } },
      },
    },
  };
}
