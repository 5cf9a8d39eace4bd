// The best rival families over the data, on one probability paper.
import { evenly } from "../../math/sequences";
import { MOST_LEVELS_LISTED } from "../../models/lifetime/life-quantities";
import type { LifetimeAtStress } from "../../models/lifetime/model";
import type { Figure, Series } from "../../report/document";
import { figure } from "../../report/figure";
import { line, marker, points, reference, tone } from "../../report/figure-parts";
import { TONE_COUNT } from "../../report/palette";
import { withUnit } from "../fit/figures/legend";
import { levelData, plottedSurvival, type LevelData } from "../fit/figures/level-data";
import type { Fit } from "../fitted";
import { timeLabelOf } from "../sections";
import { B10_SHARE, b10sOf, type RivalFit } from "./families";

const CURVE_POINTS = 60;
/** The time axis reaches this factor beyond the data and each B10, since that is where rivals part. */
const REACH = 2;
/** A B10 that lies more than this factor beyond the data would squeeze them off the sheet. */
const FARTHEST_B10 = 1e4;

/** What all the lines share. */
interface Sheet {
  levels: LevelData[];
  ages: number[];
  timeUnit?: string;
}

/** The data know nothing of life before the first entry, so a curve is for units that reached it. */
function curveOf({ estimate }: RivalFit, lifetime: LifetimeAtStress, ages: number[], entry = 0): [number[], number[]] {
  const hazardAt = (age: number): number => lifetime.joint.cumulativeHazard(lifetime.inputsAt(estimate.x), age);
  const later = ages.filter((age) => age > entry);
  return [later, later.map((age) => -Math.expm1(hazardAt(entry) - hazardAt(age)))];
}

/** One at each level. Where there is a use stress, its line comes first and the others are thin. */
function rivalLines(rival: RivalFit, place: number, { levels, ages, timeUnit }: Sheet): Series[] {
  const { model, name } = rival;
  const inUse = model.stressDesign && model.use ? model.atStress(model.use) : undefined;
  const { b10 } = b10sOf(rival);
  const detail = b10 > 0 ? `B10 ${inUse ? "in use " : ""}${withUnit(b10, timeUnit)}` : undefined;

  const curves = levels.map(({ index, firstEntry }) => curveOf(rival, model.atLevel(index), ages, firstEntry));
  if (inUse) curves.unshift(curveOf(rival, inUse, ages));
  return curves.map(([x, y], k) =>
    line(name, tone(place), x, y, { dash: place, ...(k === 0 ? { detail } : { thin: inUse !== undefined }) }),
  );
}

function dataPoints(fit: Fit, level: LevelData): Series {
  const { times, origins, index, legend = "Data" } = level;
  const shares = plottedSurvival(fit, level).map((survival) => 1 - survival);
  return points(legend, "ink", times, shares, { origins, marker: marker(index) });
}

function timeRange(levels: readonly LevelData[], rivals: readonly RivalFit[]): [min: number, max: number] {
  const first = Math.min(...levels.map(({ times }) => times[0]));
  const last = Math.max(...levels.map(({ lastSeen }) => lastSeen));
  const b10s = rivals.map((rival) => b10sOf(rival).b10);
  const shown = b10s.filter((b10) => b10 > first / FARTHEST_B10 && b10 < last * FARTHEST_B10);
  return [Math.min(first, ...shown) / REACH, Math.max(last, ...shown) * REACH];
}

function captionOf({ model }: Fit, drawn: number, all: number, isConditional: boolean): string {
  const which = drawn < all ? `The ${drawn} best of ${all} families` : "The families";
  const use = model.stressDesign && model.use ? " The heavy lines are for the use stress." : "";
  const entry = isConditional ? " Lines through the data are for units that reached the earliest entry age." : "";
  return `${which}, in order of AIC. Where the lines part, the answer rests on the choice of family.${use}${entry}`;
}

/** `rivals` are in order of rank. There is no figure where none has a maximum, or the levels are many. */
export function rivalFigures(fit: Fit, rivals: readonly RivalFit[], timeUnit?: string): Figure[] {
  const drawn = rivals.filter(({ estimate }) => estimate.status === "converged").slice(0, TONE_COUNT);
  if (drawn.length === 0 || fit.model.levels.length > MOST_LEVELS_LISTED) return [];

  const levels = fit.model.levels
    .map((_, level) => levelData(fit, level, "ink"))
    .filter(({ times }) => times.length > 0);
  const data = levels.map((level) => dataPoints(fit, level));
  const shares = data.flatMap(({ y }) => y).filter((share) => share > 0 && share < 1);
  if (shares.length === 0) return [];

  const [min, max] = timeRange(levels, drawn);
  const ages = evenly(Math.log(min), Math.log(max), CURVE_POINTS).map(Math.exp);
  const lines = drawn.flatMap((rival, place) => rivalLines(rival, place, { levels, ages, timeUnit }));

  const isConditional = levels.some(({ firstEntry }) => firstEntry > 0);
  const b10 = isConditional ? [] : [reference("B10", [min, max], [B10_SHARE, B10_SHARE], { tag: "start" })];
  const top = Math.max(B10_SHARE, ...shares);
  return [
    figure({
      id: "rivals",
      title: "Rival families",
      caption: captionOf(fit, drawn.length, rivals.length, isConditional),
      x: { label: timeLabelOf(timeUnit), scale: "log", min, max },
      y: {
        label: "Share failed (Weibull paper)",
        scale: "weibull",
        min: Math.min(B10_SHARE, ...shares) / 3,
        max: Math.min(3 * top, 1 - (1 - top) / 3),
      },
      series: [...lines, ...b10, ...data],
    }),
  ];
}
