// The best rival families over the data, on one probability paper.
import { evenly } from "../../math/sequences";
import { MOST_LEVELS_LISTED } from "../../models/lifetime/life-quantities";
import type { Figure, Series } from "../../report/document";
import { figure } from "../../report/figure";
import { line, marker, points, reference, tone } from "../../report/figure-parts";
import { TONE_COUNT } from "../../report/palette";
import { levelData, plottedSurvival, type LevelData } from "../fit/figures/level-data";
import type { Fit } from "../fitted";
import { B10_SHARE, type RivalFit } from "./families";

const CURVE_POINTS = 60;
/** The time axis reaches this factor beyond the data, since that is where rivals part. */
const REACH = 2;

function hazardOf({ model, estimate }: RivalFit, level: number, age: number): number {
  const lifetime = model.atLevel(level);
  return lifetime.joint.cumulativeHazard(lifetime.inputsAt(estimate.x), age);
}

/** The data know nothing of life before the first entry, so each curve is for units that reached it. */
function rivalLine(rival: RivalFit, place: number, { index, firstEntry }: LevelData, ages: number[]): Series {
  const later = ages.filter((age) => age > firstEntry);
  const atEntry = hazardOf(rival, index, firstEntry);
  const shares = later.map((age) => -Math.expm1(atEntry - hazardOf(rival, index, age)));
  return line(rival.name, tone(place), later, shares, { dash: place });
}

function dataPoints(fit: Fit, level: LevelData): Series {
  const { times, origins, index, legend = "Data" } = level;
  const shares = plottedSurvival(fit, level).map((survival) => 1 - survival);
  return points(legend, "ink", times, shares, { origins, marker: marker(index) });
}

function captionOf(drawn: number, all: number, isConditional: boolean): string {
  const which = drawn < all ? `The ${drawn} best of ${all} families` : "The families";
  const entry = isConditional ? " All are for units that reached the earliest entry age." : "";
  return `${which}, in order of AIC. Where the lines part, the answer rests on the choice of family.${entry}`;
}

/** `rivals` are in order of rank. There is no figure where none has a maximum, or the levels are many. */
export function rivalFigures(fit: Fit, rivals: readonly RivalFit[], timeLabel: string): Figure[] {
  const drawn = rivals.filter(({ estimate }) => estimate.status === "converged").slice(0, TONE_COUNT);
  if (drawn.length === 0 || fit.model.levels.length > MOST_LEVELS_LISTED) return [];

  const levels = fit.model.levels
    .map((_, level) => levelData(fit, level, "ink"))
    .filter(({ times }) => times.length > 0);
  const data = levels.map((level) => dataPoints(fit, level));
  const shares = data.flatMap(({ y }) => y).filter((share) => share > 0 && share < 1);
  if (shares.length === 0) return [];

  const min = Math.min(...levels.map(({ times }) => times[0])) / REACH;
  const max = Math.max(...levels.map(({ lastSeen }) => lastSeen)) * REACH;
  const ages = evenly(Math.log(min), Math.log(max), CURVE_POINTS).map(Math.exp);
  const lines = drawn.flatMap((rival, place) => levels.map((level) => rivalLine(rival, place, level, ages)));

  const isConditional = levels.some(({ firstEntry }) => firstEntry > 0);
  const b10 = isConditional ? [] : [reference("B10", [min, max], [B10_SHARE, B10_SHARE])];
  const top = Math.max(B10_SHARE, ...shares);
  return [
    figure({
      id: "rivals",
      title: "Rival families",
      caption: captionOf(drawn.length, rivals.length, isConditional),
      x: { label: timeLabel, scale: "log", min, max },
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
