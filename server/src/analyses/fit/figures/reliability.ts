// The fitted reliability over its nonparametric estimate, and their mirror image, the CDF.
import type { Figure, Series } from "../../../report/document";
import { figure, type AxisPlan } from "../../../report/figure";
import { stepLine } from "../../../report/figure-parts";
import { curveInUse, fittedBand, fittedLine, lineHeights, type CurvePlan } from "./curves";
import { countDetail } from "./legend";
import type { LevelData } from "./level-data";
import {
  estimatorName,
  hasNoFailures,
  headingInUse,
  headingOf,
  lateEntryRemark,
  NO_FAILURES,
  ON_THE_RELATION,
  showsLevelBands,
  unitLabel,
  type Scene,
} from "./scene";
import { agesAlong } from "./time-axis";

/** Where more than this share survives throughout, the axis shows only the part that is used. */
const ZOOM_ABOVE = 0.6;
const ZOOM_ROOM = 1.5;

const complement = (share: number): number => 1 - share;

export function reliabilityFigure(scene: Scene): Figure {
  const series = scene.levels.flatMap((level) => [
    ...(showsLevelBands(scene) ? fittedBand(scene, levelPlan(scene, level, "reliability")) : []),
    ...fittedLine(scene, levelPlan(scene, level, "reliability")),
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

export function reliabilityInUse(scene: Scene, x: AxisPlan): Figure {
  return figure({
    ...headingInUse(scene, "reliability", "Reliability"),
    caption: ON_THE_RELATION,
    x,
    y: { label: "Share surviving", min: 0, max: 1 },
    series: curveInUse(scene, { of: "reliability", ages: agesAlong(x) }),
  });
}

export function cdfFigure(scene: Scene): Figure {
  const series = scene.levels.flatMap((level) => [
    ...fittedLine(scene, levelPlan(scene, level, "unreliability")),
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
  if (hasNoFailures(scene)) return NO_FAILURES;
  return `Smooth: the fit. Steps: the ${estimatorName(scene)} estimate.${lateEntryRemark(scene)}`;
}

function levelPlan(scene: Scene, level: LevelData, of: CurvePlan["of"]): CurvePlan {
  const { lifetime, firstEntry, legend = unitLabel(scene), colour } = level;
  const ages = agesAlong(scene.timeAxis, firstEntry);
  const counts = countDetail(scene.fit, level.index);
  return { of, lifetime, ages, given: firstEntry, label: legend, counts, colour, style: { dash: level.style.dash } };
}

function levelSteps(scene: Scene, level: LevelData, initial: number, values: readonly number[]): Series {
  const { legend = estimatorName(scene), times, firstEntry, lastSeen } = level;
  const colour = level.legend ? level.colour : "muted";
  const start = Math.max(scene.timeAxis.min ?? 0, firstEntry);
  return stepLine(legend, colour, { start, initial, times, values, end: lastSeen }, { quiet: Boolean(level.legend) });
}

/** The lowest survival on the axis. */
function lowestShown(survivals: readonly number[]): number {
  const lowest = Math.min(...survivals);
  return lowest > ZOOM_ABOVE && lowest < 1 ? Math.max(0, 1 - ZOOM_ROOM * (1 - lowest)) : 0;
}
