// The fitted hazard of a unit, with each cause's part of it.
import type { Axis, Figure, Series } from "../../../report/document";
import { figure, type AxisPlan } from "../../../report/figure";
import { causeColour, causeLabel, line } from "../../../report/figure-parts";
import { oneOf } from "../../summary/numbers";
import { curveInUse, fittedCurve, fittedLine, hazardBy, lineHeights, logDensityAt, type CurvePlan } from "./curves";
import { countDetail, lineDetail } from "./legend";
import type { LevelData } from "./level-data";
import { headingInUse, headingOf, ON_THE_RELATION, showsLevelBands, type Scene } from "./scene";
import { withAgesNearThresholds } from "./built";
import { agesAlong } from "./time-axis";

const CAPTION = "The rate of failure among units that have reached each age.";
/** The most that a log axis spans below the highest hazard. */
const WIDEST_RATIO = 1e6;

export function hazardFigure(scene: Scene): Figure {
  const { fit, levels, timeAxis } = scene;

  // A hazard may be infinite at age 0, and the data say nothing of ages long before the first failure.
  const earliest = (levels[0].times[0] ?? 0) / 3;
  const along = withAgesNearThresholds(scene.fit, scene.fit.model.allCauses, agesAlong(timeAxis));
  const ages = along.filter((age) => age >= earliest && age > 0);

  const units = levels.flatMap(({ lifetime, legend = "Unit", colour, style, index }) => {
    const look = { label: legend, counts: countDetail(fit, index), colour, style: { dash: style.dash } };
    const plan: CurvePlan = { of: "hazard", lifetime, ages, ...look };
    return showsLevelBands(scene) ? fittedCurve(scene, plan) : fittedLine(scene, plan);
  });
  const parts = levels.length === 1 && fit.model.causes.length > 1 ? causeHazards(scene, levels[0], ages) : [];

  const isLog = levels.length > 1 || timeAxis.scale === "log";
  const drawn = figure({
    ...headingOf(scene, "hazard", "Hazard"),
    caption: CAPTION,
    x: timeAxis,
    y: rateAxis(scene, isLog),
    series: [...units, ...parts],
  });
  return { ...drawn, y: withRoomForBands(drawn.y, units) };
}

export function hazardInUse(scene: Scene, x: AxisPlan): Figure {
  const ages = agesAlong(x).slice(2);
  const series = curveInUse(scene, { of: "hazard", ages });
  const drawn = figure({
    ...headingInUse(scene, "hazard", "Hazard"),
    caption: `${CAPTION} ${ON_THE_RELATION}`,
    x,
    y: rateAxis(scene, false),
    series,
  });
  return { ...drawn, y: withRoomForBands(drawn.y, series) };
}

function rateAxis({ unit }: Scene, isLog: boolean): AxisPlan {
  const label = `Failure rate (per ${oneOf(unit)})`;
  return isLog ? { label, scale: "log" } : { label, min: 0 };
}

/** The cause-specific hazards, f_j(t) / S(t). */
function causeHazards({ fit, unit }: Scene, { lifetime }: LevelData, ages: number[]): Series[] {
  return fit.model.causes.map(({ name }, cause) => {
    const hazards = ages.map((age) =>
      Math.exp(logDensityAt(fit, lifetime, 1 << cause, age) + hazardBy(fit, lifetime, age)),
    );
    const own = `${lineDetail(fit, fit.model.atLevel(0, 1 << cause), unit)}, ${countDetail(fit, 0, 1 << cause)}`;
    return line(causeLabel(name), causeColour(cause), ages, hazards, { detail: own, dash: 1 + cause });
  });
}

/** Bands may stretch the axis up to twice the highest hazard. */
function withRoomForBands(axis: Axis, curves: readonly Series[]): Axis {
  const highest = Math.max(...lineHeights(curves));
  const highestBound = Math.max(...curves.flatMap(({ upper = [] }) => upper.filter(Number.isFinite)));
  const reach = Math.max(highest, Math.min(2 * highest, highestBound));
  return {
    ...axis,
    min: axis.scale === "log" ? Math.max(axis.min, highest / WIDEST_RATIO) : 0,
    max: Math.max(axis.max, 1.03 * reach || 0),
  };
}
