// The fitted density over a histogram that allows for survivors. On a log axis both are of log time.
import { evenly } from "../../../math/sequences";
import { countBelow } from "../../../math/sorting";
import type { Figure } from "../../../report/document";
import { figure } from "../../../report/figure";
import { bars, line } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { oneOf } from "../../summary/numbers";
import { hazardBy, logDensityAt } from "./curves";
import { countDetail, lineDetail } from "./legend";
import type { LevelData } from "./level-data";
import { estimatorName, headingOf, type Scene } from "./scene";
import { agesAlong } from "./time-axis";

const FEWEST_BINS = 4;
const MOST_BINS = 25;
/** With fewer inspections than this, each has a bar of its own. */
const MANY_INSPECTIONS = 30;

export function densityFigure(scene: Scene, level: LevelData): Figure {
  const { fit, timeAxis } = scene;
  const isLog = timeAxis.scale === "log";

  const start = Math.max(level.firstEntry, isLog ? level.times[0] / 1.2 : (timeAxis.min ?? 0));
  const edges = binEdges(fit, level, start, isLog);
  const heights = barHeights(level, edges, isLog);

  const x = { ...timeAxis, min: start, max: edges[edges.length - 1] };
  const ages = agesAlong(x).filter((age) => age > 0);
  const fitted = fittedDensity(fit, level, ages, isLog);

  // A density may be infinite at age 0, so it may stretch the axis only to twice the tallest bar.
  const tallest = Math.max(...heights);
  const reach = Math.max(tallest, Math.min(2 * tallest, Math.max(...fitted)));

  return figure({
    ...headingOf(scene, "density", "Density", level),
    caption: `The bars hold the mass of the ${estimatorName(scene)} estimate, so they allow for survivors.`,
    x,
    y: { label: isLog ? "Density of log time" : `Density (per ${oneOf(scene.unit)})`, min: 0, max: 1.08 * reach },
    series: [
      { ...bars("Data", "muted", edges, heights), detail: countDetail(fit, level.index) },
      line("Fitted", level.colour, ages, fitted, { detail: lineDetail(fit, level.lifetime, scene.unit) }),
    ],
  });
}

function binEdges({ counts }: Fit, { times }: LevelData, start: number, isLog: boolean): number[] {
  if (counts.inspected && times.length < MANY_INSPECTIONS) return [start, ...times];

  const bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, Math.ceil(1.5 * Math.sqrt(times.length))));
  const end = times[times.length - 1];
  return isLog ? evenly(Math.log(start), Math.log(end), bins + 1).map(Math.exp) : evenly(start, end, bins + 1);
}

function barHeights({ times, survival }: LevelData, edges: readonly number[], isLog: boolean): number[] {
  // A failure on an edge belongs to the bar before it, however the edge was rounded.
  const alive = edges.map((edge) => survival.after[countBelow(times, edge * (1 + 1e-9)) - 1] ?? 1);
  const positions = isLog ? edges.map(Math.log) : edges;
  return positions.slice(1).map((end, k) => (alive[k] - alive[k + 1]) / (end - positions[k]));
}

/** For units that reached the first entry. */
function fittedDensity(fit: Fit, level: LevelData, ages: readonly number[], isLog: boolean): number[] {
  const { lifetime, firstEntry } = level;
  const hazardAtEntry = hazardBy(fit, lifetime, firstEntry);
  return ages.map((age) => {
    const density = Math.exp(logDensityAt(fit, lifetime, lifetime.joint.allCauses, age) + hazardAtEntry);
    return isLog ? age * density : density;
  });
}
