// A figure's axis as a chart.js scale. It is linear in the figure's own scale, so every kind of paper is drawn alike.
import type { ChartOptions, Scale } from "chart.js";
import { SCALES, ticksOf } from "../../../server/src/report/axes";
import type { Axis } from "../../../server/src/report/document";
import { currentTheme } from "./theme";

type ScaleOptions = NonNullable<ChartOptions<"scatter">["scales"]>[string];
type Direction = "x" | "y";

const PIXELS_PER_TICK = { x: 78, y: 42 };
const FEWEST_TICKS = 4;
const STEEPEST_LABEL_DEGREES = 60;

/** For the survivors' ticks, which stand on the x axis however the plot is zoomed. */
export const FLOOR_SCALE: ScaleOptions = { type: "linear", axis: "y", display: false, min: 0, max: 1 };

export function scaleOf(axis: Axis, direction: Direction): ScaleOptions {
  const { text, grid } = currentTheme();
  const { to } = SCALES[axis.scale];
  let labels = new Map<number, string>();

  // Called again after each zoom or resize.
  function chooseTicks(scale: Scale): void {
    const pixels = direction === "x" ? scale.chart.width : scale.chart.height;
    const count = Math.max(FEWEST_TICKS, Math.round(pixels / PIXELS_PER_TICK[direction]));
    const ticks = ticksOf(axis, scale.min, scale.max, count);
    labels = new Map(ticks.map((tick) => [tick.position, tick.label]));
    scale.ticks = ticks.map((tick) => ({ value: tick.position }));
  }

  return {
    type: "linear",
    min: to(axis.min),
    max: to(axis.max),
    grid: { color: grid },
    border: { display: false },
    title: { display: direction === "x" || !axis.categories, text: axis.label, color: text, padding: 2 },
    ticks: {
      color: text,
      autoSkip: !axis.categories,
      callback: (value) => labels.get(Number(value)) ?? "",
      maxRotation: axis.categories ? STEEPEST_LABEL_DEGREES : 0,
    },
    afterBuildTicks: chooseTicks,
  };
}
