// What a figure says of its series in words: the entries of its legend, and the tags written on the plot.
import { isBars, type Figure, type Series } from "./document";

export interface LegendEntry {
  text: string;
  /** Those that share the entry, one of each kind. Its swatch draws them over one another. */
  series: Series[];
}

const isBackground = (series: Series): boolean =>
  series.kind === "ticks" || (series.kind === "band" && !isBars(series));

/** One for each label. Lines and points come before what lies behind them. */
export function legendEntries({ series }: Figure): LegendEntry[] {
  const listed = series.filter(({ quiet, tag }) => !quiet && !tag);
  const ordered = [...listed.filter((each) => !isBackground(each)), ...listed.filter(isBackground)];

  return [...new Set(ordered.map(({ label }) => label))].map((label) => {
    const sharing = ordered.filter((each) => each.label === label);
    const details = [...new Set(sharing.flatMap(({ detail }) => detail || []))];
    return {
      text: details.length > 0 ? `${label}: ${details.join(", ")}` : label,
      series: sharing.filter((each) => each === sharing.find(({ kind }) => kind === each.kind)),
    };
  });
}

/** The corner of the plot's area, in pixels from the top left, and the opposite one. */
export interface PlotArea {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface TagPlace {
  x: number;
  /** Of the text's baseline. */
  y: number;
  anchor: "start" | "end";
}

const TAG_INSET = 5;
const TAG_HEIGHT = 16;

/**
 * Just inside the plot, where a rising curve leaves room: over the start of its line at the height `level`, or under
 * the end. Nothing if the line is out of view.
 */
export function tagPlace({ tag }: Series, level: number, { left, top, right, bottom }: PlotArea): TagPlace | undefined {
  if (!tag || !(level >= top && level <= bottom)) return undefined;

  const isOver = tag === "start" ? level - top > TAG_HEIGHT : bottom - level < TAG_HEIGHT;
  const y = isOver ? level - TAG_INSET : level + TAG_HEIGHT - 3;
  return { x: tag === "start" ? left + TAG_INSET : right - TAG_INSET, y, anchor: tag };
}
