// Each cause's fitted cumulative incidence over its Aalen–Johansen estimate.
import { IncidenceCurve } from "../../../models/lifetime/incidence-curve";
import type { Figure, Series } from "../../../report/document";
import { figure, type AxisPlan } from "../../../report/figure";
import { causeColour, causeLabel, line, stepLine } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { hasFit, shareFailedBy } from "./curves";
import { countDetail, lineDetail } from "./legend";
import type { LevelData } from "./level-data";
import { headingOf, lateEntryRemark, type Scene } from "./scene";
import { agesAlong } from "./time-axis";

const INTEGRATION_STEPS = 64;

/** By cause, at each of these rising ages, for units that reached the first entry. */
export function fittedIncidence(fit: Fit, { lifetime, firstEntry }: LevelData, ages: readonly number[]): number[][] {
  const { causes } = fit.model;
  const { joint } = lifetime;
  const inputs = lifetime.inputsAt(fit.estimate.x);
  const fromHazard = joint.cumulativeHazard(inputs, firstEntry);
  const toHazard = joint.cumulativeHazard(inputs, ages[ages.length - 1]);
  const curve = new IncidenceCurve(causes.length, INTEGRATION_STEPS).trace(joint, inputs, fromHazard, toHazard);

  const byAge = ages.map((age) => {
    const incidence = new Float64Array(causes.length);
    curve.addAt(shareFailedBy(fit, lifetime, age, firstEntry), 1, incidence);
    return incidence;
  });
  return causes.map((_, cause) => byAge.map((incidence) => incidence[cause]));
}

export function incidenceFigure(scene: Scene, level: LevelData): Figure {
  const { fit } = scene;
  const { times, incidence, firstEntry, lastSeen } = level;
  const x = axisUpTo(scene.timeAxis, lastSeen);
  const ages = agesAlong(x, firstEntry);
  const start = Math.max(x.min ?? 0, firstEntry);
  const fitted = hasFit(fit, level.lifetime) ? fittedIncidence(fit, level, ages) : undefined;

  const series: Series[] = [];
  for (const [cause, { name }] of fit.model.causes.entries()) {
    const label = causeLabel(name);
    const colour = causeColour(cause);
    const counts = countDetail(fit, level.index, 1 << cause);
    if (fitted) {
      const parameters = lineDetail(fit, fit.model.atLevel(level.index, 1 << cause), scene.unit);
      series.push(line(label, colour, ages, fitted[cause], { dash: cause, detail: `${parameters}, ${counts}` }));
    }
    if (incidence) {
      const steps = { start, initial: 0, times, values: incidence[cause].after, end: lastSeen };
      series.push(stepLine(label, colour, steps, { dash: cause, detail: fitted ? undefined : counts }));
    }
  }

  return figure({
    ...headingOf(scene, "incidence", "Incidence of each cause", level),
    caption: captionOf(scene, level),
    x,
    y: { label: "Share failed from the cause", min: 0 },
    series,
  });
}

/** The shared axis suits the longest test, and a level's own may have been much shorter. */
function axisUpTo(timeAxis: AxisPlan, lastSeen: number): AxisPlan {
  if (timeAxis.scale === "log") return timeAxis;
  return { ...timeAxis, max: Math.min(timeAxis.max ?? 1, 1.03 * lastSeen) };
}

function captionOf(scene: Scene, level: LevelData): string {
  if (!level.incidence) return "The fit alone: Aalen–Johansen needs exact times.";

  const masking = scene.fit.counts.unknown > 0 ? ", which lies low because it leaves out masked failures" : "";
  return `Smooth: the fit. Steps: the Aalen–Johansen estimate${masking}.${lateEntryRemark(scene)}`;
}
