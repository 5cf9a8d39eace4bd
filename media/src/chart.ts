// Draws a figure with chart.js. Both axes are linear in the figure's own scale, so every kind of paper is drawn alike.
import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
  type LegendItem,
  type PointStyle,
  type Scale,
} from "chart.js";
import zoomPlugin from "chartjs-plugin-zoom";
import { colourOf, DASHES, SCALES, ticksOf, valueLabel } from "../../server/src/report/axes";
import type { Axis, Figure, Marker, Series } from "../../server/src/report/document";
import { editor } from "./page";

Chart.register(ScatterController, LineElement, PointElement, LinearScale, Filler, Legend, Tooltip, zoomPlugin);

type Dataset = ChartDataset<"scatter"> & { series: Series };

const POINT_STYLES: Record<Marker, PointStyle> = {
  circle: "circle",
  triangle: "triangle",
  square: "rect",
  diamond: "rectRot",
  cross: "crossRot",
};

function theme(): { name: "light" | "dark"; text: string; grid: string; font: string } {
  const { classList } = document.body;
  const style = getComputedStyle(document.body);
  const light = classList.contains("vscode-light") || classList.contains("vscode-high-contrast-light");
  return {
    name: light ? "light" : "dark",
    text: style.color,
    grid: classList.contains("vscode-high-contrast") ? "#88888888" : "#88888833",
    font: style.fontFamily,
  };
}

/** A value that JSON could not carry arrives as null. One beyond the scale's end is drawn far outside the frame. */
function position(axis: Axis, value: number | null): number {
  const { to } = SCALES[axis.scale];
  const reach = 50 * (to(axis.max) - to(axis.min));
  return value === null ? NaN : Math.max(to(axis.min) - reach, Math.min(to(axis.max) + reach, to(value)));
}

function datasetsOf({ x, y, series: all }: Figure): Dataset[] {
  const { name } = theme();
  return all.flatMap((series): Dataset[] => {
    const colour = colourOf(series.colour, name);
    const data = (values: readonly number[]): Dataset["data"] =>
      values.map((value, i) => ({ x: position(x, series.x[i]), y: position(y, value) }));
    const common = { series, label: series.label, data: data(series.y), borderColor: colour };
    if (series.kind === "points") {
      return [
        {
          ...common,
          backgroundColor: `${colour}8c`,
          borderWidth: series.thin ? 0 : 1.2,
          pointRadius: series.thin ? 1.6 : series.marker === "circle" || !series.marker ? 3 : 4,
          pointHoverRadius: 5,
          pointStyle: POINT_STYLES[series.marker ?? "circle"],
        },
      ];
    }
    const line = {
      ...common,
      showLine: true,
      pointRadius: 0,
      pointHoverRadius: 3,
      pointHitRadius: 0,
      clip: 0,
      backgroundColor: colour,
      order: 1,
    };
    if (series.kind === "line") {
      return [
        { ...line, borderWidth: series.thin ? 1.2 : 2, borderDash: DASHES[series.dash ?? 0], borderJoinStyle: "round" },
      ];
    }
    const shade = {
      ...line,
      order: 2,
      borderWidth: 0,
      backgroundColor: colour + (series.y.every((value) => value === 0) ? "70" : "26"),
    };
    return [shade, { ...shade, data: data(series.upper ?? []), fill: "-1" }];
  });
}

function scaleOf(axis: Axis, horizontal: boolean): NonNullable<ChartOptions<"scatter">["scales"]>[string] {
  const { text, grid } = theme();
  const { to } = SCALES[axis.scale];
  let labels = new Map<number, string>();
  return {
    type: "linear",
    min: to(axis.min),
    max: to(axis.max),
    grid: { color: grid },
    border: { color: text },
    title: { display: !(axis.categories && !horizontal), text: axis.label, color: text, padding: 2 },
    ticks: {
      color: text,
      autoSkip: !axis.categories,
      callback: (value) => labels.get(Number(value)) ?? "",
      maxRotation: axis.categories ? 60 : 0,
    },
    afterBuildTicks: (scale: Scale) => {
      const ticks = ticksOf(
        axis,
        scale.min,
        scale.max,
        Math.max(4, Math.round(horizontal ? scale.chart.width / 75 : scale.chart.height / 42)),
      );
      labels = new Map(ticks.map((tick) => [tick.position, tick.label]));
      scale.ticks = ticks.map((tick) => ({ value: tick.position }));
    },
  };
}

function legendItems(chart: Chart): LegendItem[] {
  const { text } = theme();
  const listed = (chart.data.datasets as Dataset[]).filter(({ series }) => !series.quiet);
  return [...new Set(listed.map(({ label }) => label ?? ""))].map((label) => {
    const own = listed.filter((each) => each.label === label);
    const { series, borderColor, backgroundColor, borderDash } =
      own.find((each) => each.series.kind === "points") ?? own[0];
    const pointStyle =
      series.kind === "points" ? POINT_STYLES[series.marker ?? "circle"] : series.kind === "band" ? "rect" : "line";
    return {
      text: label,
      fontColor: text,
      pointStyle,
      fillStyle: backgroundColor as string,
      strokeStyle: series.kind === "band" ? "transparent" : (borderColor as string),
      lineWidth: series.kind === "line" ? 2 : 1.2,
      lineDash: (borderDash as number[] | undefined)?.map((length) => length / 2),
    };
  });
}

function optionsOf(figure: Figure, zoomable: boolean): ChartOptions<"scatter"> {
  const originAt = (
    chart: Chart,
    hit: { datasetIndex: number; index: number } | undefined,
  ): [number, number] | undefined =>
    [hit && (chart.data.datasets[hit.datasetIndex] as Dataset).series.origins?.[hit.index]].find(
      (origin) => origin && origin[1] > 0,
    );
  const under = (chart: Chart, event: Event | null): [number, number] | undefined =>
    (event ? chart.getElementsAtEventForMode(event, "point", { intersect: true }, false) : [])
      .map((hit) => originAt(chart, hit))
      .find((origin) => origin);
  Chart.defaults.font.family = theme().font;
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: { mode: "nearest", intersect: false },
    scales: { x: scaleOf(figure.x, true), y: scaleOf(figure.y, false) },
    onHover: (event, _, chart) => void (chart.canvas.style.cursor = under(chart, event.native) ? "pointer" : ""),
    onClick: (event, _, chart) =>
      [under(chart, event.native)].forEach(
        (origin) => origin && editor.postMessage({ kind: "origin", block: origin[0], line: origin[1] }),
      ),
    plugins: {
      legend: {
        position: "bottom",
        onClick: () => undefined,
        labels: { usePointStyle: true, boxHeight: 7, padding: 9, generateLabels: legendItems },
      },
      tooltip: {
        displayColors: false,
        filter: (_, k) => k === 0,
        callbacks: {
          title: ([item]) => item?.dataset.label ?? "",
          label: ({ parsed }) =>
            (
              [
                [figure.x, parsed.x],
                [figure.y, parsed.y],
              ] as const
            ).map(([axis, at]) => `${axis.label}: ${valueLabel(axis, SCALES[axis.scale].from(at ?? NaN), 4)}`),
          footer: ([item]) =>
            item && originAt(item.chart, { datasetIndex: item.datasetIndex, index: item.dataIndex })
              ? "Click to go to its row"
              : "",
        },
      },
      zoom: {
        pan: { enabled: zoomable, modifierKey: "shift" },
        zoom: { wheel: { enabled: zoomable }, drag: { enabled: zoomable, threshold: 8 } },
      },
    },
  };
}

/** Draws on the canvas, in place if it has a chart already. */
export function draw(canvas: HTMLCanvasElement, figure: Figure, zoomable = false): Chart {
  const data = { datasets: datasetsOf(figure) };
  const options = optionsOf(figure, zoomable);
  const chart = Chart.getChart(canvas);
  if (!chart) return new Chart(canvas, { type: "scatter", data, options }) as Chart;
  Object.assign(chart, { data, options });
  chart.update("none");
  return chart;
}

export const erase = (canvas: HTMLCanvasElement): void => Chart.getChart(canvas)?.destroy();
