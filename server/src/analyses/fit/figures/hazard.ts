// The fitted hazard of a unit, with each cause's part of it.
import type { Axis, Figure, Series } from "../../../report/document";
import { figure } from "../../../report/figure";
import { causeColour, causeLabel, line } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { fittedCurve, hazardBy, lineHeights, logDensityAt } from "./curves";
import type { LevelData } from "./level-data";
import type { Scene } from "./scene";
import { agesAlong } from "./time-axis";

/** The most that a log axis spans below the highest hazard. */
const WIDEST_RATIO = 1e6;

export function hazardFigure(scene: Scene): Figure {
  const { fit, levels, timeAxis } = scene;

  // A hazard may be infinite at age 0, and the data say nothing of ages long before the first failure.
  const earliest = (levels[0].times[0] ?? 0) / 3;
  const ages = agesAlong(timeAxis).filter((age) => age >= earliest && age > 0);

  const units = levels.flatMap(({ lifetime, legend = "Unit", colour }) =>
    fittedCurve(scene, { of: "hazard", lifetime, ages, label: legend, colour }),
  );
  const parts = levels.length === 1 && fit.model.causes.length > 1 ? causeHazards(fit, levels[0], ages) : [];

  const isLog = levels.length > 1 || timeAxis.scale === "log";
  const drawn = figure({
    id: "hazard",
    title: "Hazard",
    caption: "The rate of failure among units that have reached each age, per unit of time.",
    x: timeAxis,
    y: isLog ? { label: "Failure rate", scale: "log" } : { label: "Failure rate", min: 0 },
    series: [...units, ...parts],
  });
  return { ...drawn, y: withRoomForBands(drawn.y, units) };
}

/** The cause-specific hazards, f_j(t) / S(t). */
function causeHazards(fit: Fit, { lifetime }: LevelData, ages: number[]): Series[] {
  return fit.model.causes.map(({ name }, cause) => {
    const hazards = ages.map((age) =>
      Math.exp(logDensityAt(fit, lifetime, 1 << cause, age) + hazardBy(fit, lifetime, age)),
    );
    return line(causeLabel(name), causeColour(cause), ages, hazards);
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
