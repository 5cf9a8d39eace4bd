// The fitted reliability over its nonparametric estimate, and their mirror image, the CDF.
import type { Figure, Series } from "../../../report/document";
import { figure } from "../../../report/figure";
import { stepLine } from "../../../report/figure-parts";
import { fittedCurve, lineHeights } from "./curves";
import type { LevelData } from "./level-data";
import { estimatorName, headingOf, lateEntryRemark, type Scene } from "./scene";
import { agesAlong } from "./time-axis";

/** Where more than this share survives throughout, the axis shows only the part that is used. */
const ZOOM_ABOVE = 0.6;
const ZOOM_ROOM = 1.5;

const complement = (share: number): number => 1 - share;

export function reliabilityFigure(scene: Scene): Figure {
  const series = scene.levels.flatMap((level) => [
    ...levelCurve(scene, level, "reliability"),
    levelSteps(scene, level, 1, level.survival.after),
  ]);
  return figure({
    ...headingOf(scene, "reliability", "Reliability"),
    caption: captionOf(scene),
    x: scene.timeAxis,
    y: { label: "Share surviving", min: lowestShown(lineHeights(series)), max: 1 },
    series,
  });
}

export function cdfFigure(scene: Scene): Figure {
  const series = scene.levels.flatMap((level) => [
    ...levelCurve(scene, level, "unreliability").filter(({ kind }) => kind !== "band"),
    levelSteps(scene, level, 0, level.survival.after.map(complement)),
  ]);
  const survivals = lineHeights(series).map(complement);
  return figure({
    ...headingOf(scene, "ecdf", "Empirical CDF"),
    caption: captionOf(scene),
    x: scene.timeAxis,
    y: { label: "Share failed", min: 0, max: complement(lowestShown(survivals)) },
    series,
  });
}

function captionOf(scene: Scene): string {
  return `Smooth: the fit. Steps: the ${estimatorName(scene)} estimate.${lateEntryRemark(scene)}`;
}

function levelCurve(scene: Scene, level: LevelData, of: "reliability" | "unreliability"): Series[] {
  const { lifetime, firstEntry, legend = "Fitted", colour } = level;
  const ages = agesAlong(scene.timeAxis, firstEntry);
  return fittedCurve(scene, { of, lifetime, ages, given: firstEntry, label: legend, colour });
}

function levelSteps(scene: Scene, level: LevelData, initial: number, values: readonly number[]): Series {
  const { legend = estimatorName(scene), times, firstEntry, lastSeen } = level;
  const colour = scene.levels.length > 1 ? level.colour : "muted";
  const start = Math.max(scene.timeAxis.min ?? 0, firstEntry);
  return stepLine(legend, colour, { start, initial, times, values, end: lastSeen });
}

/** The lowest survival on the axis. */
function lowestShown(survivals: readonly number[]): number {
  const lowest = Math.min(...survivals);
  return lowest > ZOOM_ABOVE ? Math.max(0, 1 - ZOOM_ROOM * (1 - lowest)) : 0;
}
