// What a chart does under the pointer: its tooltip, and going from a failure to its row in the data.
import type { Chart, ChartEvent, TooltipCallbacks } from "chart.js";
import { SCALES, valueLabel } from "../../../server/src/report/axes";
import type { Axis, Figure } from "../../../server/src/report/document";
import { editor } from "../editor";
import type { Dataset } from "./datasets";

const TOOLTIP_DIGITS = 4;

/** A line of one of the study's data blocks. */
interface Origin {
  block: number;
  line: number;
}

function originOf(chart: Chart, datasetIndex: number, index: number): Origin | undefined {
  const { origins } = (chart.data.datasets[datasetIndex] as Dataset).series;
  if (!origins?.[index]) return undefined;

  const [block, line] = origins[index];
  return line > 0 ? { block, line } : undefined;
}

function originUnder(chart: Chart, { native }: ChartEvent): Origin | undefined {
  if (!native) return undefined;
  const hits = chart.getElementsAtEventForMode(native, "point", { intersect: true }, false);
  return hits.map((hit) => originOf(chart, hit.datasetIndex, hit.index)).find((origin) => origin !== undefined);
}

export function showWhetherClickable(chart: Chart, event: ChartEvent): void {
  chart.canvas.style.cursor = originUnder(chart, event) ? "pointer" : "";
}

export function goToRowUnder(chart: Chart, event: ChartEvent): void {
  const origin = originUnder(chart, event);
  if (origin) editor.postMessage({ kind: "origin", ...origin });
}

export function tooltipText(figure: Figure): Partial<TooltipCallbacks<"scatter">> {
  return {
    title: ([item]) => item?.dataset.label ?? "",
    label: ({ parsed, dataset }) => {
      const across = reading(figure.x, parsed.x);
      return (dataset as Dataset).series.kind === "ticks" ? across : [across, reading(figure.y, parsed.y)];
    },
    footer: ([item]) => {
      const hasRow = item && originOf(item.chart, item.datasetIndex, item.dataIndex);
      return hasRow ? "Click to go to its row" : "";
    },
  };
}

function reading(axis: Axis, position: number | null): string {
  const value = SCALES[axis.scale].from(position ?? NaN);
  return `${axis.label}: ${valueLabel(axis, value, TOOLTIP_DIGITS)}`;
}
