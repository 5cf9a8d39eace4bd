// Probability plots: the failures and the fit on paper where the family is a straight line.
import { medianRanks } from "../../../models/lifetime/median-ranks";
import type { LifetimeAtStress } from "../../../models/lifetime/model";
import type { Colour, Figure, Origin, Scale, Series } from "../../../report/document";
import { figure, type AxisPlan } from "../../../report/figure";
import { causeColour, causeLabel, marker, points } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { paperOf } from "../probability-paper";
import { fittedCurve, hasFit, hazardBy } from "./curves";
import { plottedSurvival, rowOrigin, shownIndices, type LevelData } from "./level-data";
import { headingOf, type Heading, type Scene } from "./scene";
import { agesAlong, timeEnds } from "./time-axis";

const PAPER_SCALES = new Map<string, Scale>([
  ["Weibull", "weibull"],
  ["lognormal", "normal"],
  ["log-logistic", "logit"],
  ["Fréchet", "frechet"],
]);

/** The time axis takes in these cumulative hazards at the use stress: from about 1% failed to about half. */
const HAZARDS_IN_USE = [0.01, 0.7];
/** The room at each end of the time axis, as a share of its logarithmic length. */
const TIME_MARGIN = 0.12;

const NO_POSITIONS =
  "The data give no plotting positions for one cause here, " +
  "since causes are dependent or masked, or times are not exact.";

/** Whose life a plot shows: the unit's, or one cause's. */
interface Subject extends Heading {
  caption: string;
  causeSet: number;
  paper: string;
  /** Where it is not each level's own. */
  colour?: Colour;
}

interface PlottingPositions {
  times: number[];
  shares: number[];
  origins: Origin[];
}

export function probabilityFigure(scene: Scene): Figure {
  const { causes, allCauses } = scene.fit.model;
  const [paper, ...others] = new Set(causes.map((cause) => paperOf(cause)?.name));
  const commonPaper = others.length === 0 ? paper : undefined;
  return paperFigure(scene, {
    ...headingOf(scene, "probability", "Probability plot"),
    caption: "If the model fits, the points lie near the line.",
    causeSet: allCauses,
    paper: commonPaper ?? "Weibull",
  });
}

export function causeProbabilityFigure(scene: Scene, index: number): Figure {
  const cause = scene.fit.model.causes[index];
  return paperFigure(scene, {
    id: `probability-${cause.name}`,
    title: `Probability plot: ${causeLabel(cause.name)}`,
    caption: "If the model fits, the points lie near the line. Other causes count as survivors.",
    causeSet: 1 << index,
    paper: paperOf(cause)?.name ?? "Weibull",
    colour: scene.levels.length > 1 ? undefined : causeColour(index),
  });
}

function paperFigure(scene: Scene, subject: Subject): Figure {
  const { fit, levels } = scene;
  const { model } = fit;
  const { id, title, caption, causeSet, paper } = subject;

  const inUse = model.stressDesign && model.use ? model.atStress(model.use, causeSet) : undefined;
  const x = logTimeAxis(scene, inUse);
  const ages = agesAlong(x);

  const positions = levels.map((level) => plottingPositions(fit, level, causeSet));
  const series = levels.flatMap((level) => levelSeries(scene, subject, level, ages, positions[level.index]));
  if (inUse) {
    const look = { label: "Use stress", colour: "ink", style: { dash: 1 } } as const;
    series.push(...fittedCurve(scene, { of: "unreliability", lifetime: inUse, ages, ...look }));
  }

  const shares = positions.flatMap((each) => each.shares).filter((share) => share > 0 && share < 1);
  const y = shareAxis(paper, shares, inUse !== undefined);
  return figure({ id, title, caption: shares.length > 0 ? caption : NO_POSITIONS, x, y, series });
}

function levelSeries(
  scene: Scene,
  subject: Subject,
  level: LevelData,
  ages: number[],
  { times, shares, origins }: PlottingPositions,
): Series[] {
  const lifetime = scene.fit.model.atLevel(level.index, subject.causeSet);
  const colour = subject.colour ?? level.colour;
  return [
    ...fittedCurve(scene, { of: "unreliability", lifetime, ages, label: level.legend ?? "Fitted", colour }),
    points(level.legend ?? "Failures", colour, times, shares, { origins, marker: marker(level.index) }),
  ];
}

function logTimeAxis({ fit, levels, timeAxis }: Scene, inUse: LifetimeAtStress | undefined): AxisPlan {
  const ends = timeEnds(levels);
  if (inUse && hasFit(fit, inUse)) {
    const ageAt = (hazard: number): number => Math.exp(inUse.joint.logAgeAt(inUse.inputsAt(fit.estimate.x), hazard));
    ends.push(...HAZARDS_IN_USE.map(ageAt));
  }

  const times = ends.filter((time) => time > 0 && time < Infinity);
  const low = Math.min(...times);
  const high = Math.max(...times);
  const margin = (high / low) ** TIME_MARGIN + 1e-6;
  return { label: timeAxis.label, scale: "log", min: low / margin, max: high * margin };
}

/** A little beyond the points. It reaches past 90% where there are none, or a line at the use stress to read off. */
function shareAxis(paper: string, shares: readonly number[], showsUse: boolean): AxisPlan {
  const top = Math.max(...shares, shares.length === 0 || showsUse ? 0.9 : 0);
  return {
    label: `Share failed (${paper} paper)`,
    scale: PAPER_SCALES.get(paper),
    min: Math.min(0.05, ...shares) / 2,
    max: Math.min(3 * top, 1 - (1 - top) / 3),
  };
}

function plottingPositions(fit: Fit, level: LevelData, causeSet: number): PlottingPositions {
  const { model, counts } = fit;
  const canRank = !counts.inspected && !counts.truncated;
  if (causeSet === model.allCauses) {
    return canRank ? rankPositions(fit, level, causeSet) : stepPositions(fit, level);
  }

  // Treating other causes as censoring estimates a latent life only for independent, known causes.
  if (canRank && counts.unknown === 0 && !model.copula) return rankPositions(fit, level, causeSet);
  return { times: [], shares: [], origins: [] };
}

function rankPositions({ rows }: Fit, level: LevelData, causeSet: number): PlottingPositions {
  const ranks = medianRanks(rows, causeSet, level.index);
  const shown = shownIndices(ranks.length).map((k) => ranks[k]);
  return {
    times: shown.map(({ time }) => time),
    shares: shown.map(({ position }) => position),
    origins: shown.map(({ row }) => rowOrigin(rows, row)),
  };
}

/** The steps know nothing of life before the first entry, so the fit supplies the share that reached it. */
function stepPositions(fit: Fit, level: LevelData): PlottingPositions {
  const { lifetime, firstEntry, times, origins } = level;
  const reached = hasFit(fit, lifetime) ? Math.exp(-hazardBy(fit, lifetime, firstEntry)) : 1;
  const shares = plottedSurvival(fit, level).map((survival) => 1 - reached * survival);
  return { times, shares, origins };
}
