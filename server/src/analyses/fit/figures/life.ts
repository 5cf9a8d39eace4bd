// Which figures set the fit beside the data, and in what order.
import type { Confidence } from "../../../api/results";
import type { Figure } from "../../../report/document";
import type { Fit } from "../../fitted";
import { hasFit } from "./curves";
import { densityFigure } from "./density";
import { causeDiagonalFigures, ppFigure, qqFigure } from "./diagonal";
import { hazardFigure } from "./hazard";
import { incidenceFigure } from "./incidence";
import { causeProbabilityFigure, probabilityFigure } from "./probability";
import { cdfFigure, reliabilityFigure } from "./reliability";
import { sceneOf, type CauseAlone, type Scene } from "./scene";

const isFittedThroughout = ({ fit, levels }: Scene): boolean => levels.every(({ lifetime }) => hasFit(fit, lifetime));

/** What the fit says of life: probability paper, reliability, incidence and hazard. */
export function lifeFigures(fit: Fit, confidence: Confidence, timeLabel: string): Figure[] {
  const scene = sceneOf(fit, confidence, timeLabel);
  const { levels } = scene;
  const { causes } = fit.model;
  if (!levels.some(({ lastSeen }) => lastSeen > 0)) return [];

  const figures: Figure[] = [{ ...probabilityFigure(scene), isLead: true }, reliabilityFigure(scene)];
  if (causes.length > 1) figures.push(...levels.map((level) => incidenceFigure(scene, level)));
  if (isFittedThroughout(scene)) figures.push(hazardFigure(scene));
  if (causes.length > 1) figures.push(...causes.map((_, cause) => causeProbabilityFigure(scene, cause)));
  return figures;
}

/** Whether the model fits: the empirical CDF, P-P and Q-Q plots, and densities. */
export function checkFigures(fit: Fit, confidence: Confidence, timeLabel: string, alone?: CauseAlone): Figure[] {
  const scene = sceneOf(fit, confidence, timeLabel, alone);
  const failing = scene.levels.filter(({ times }) => times.length > 1);
  if (failing.length === 0 || !isFittedThroughout(scene)) return [];

  const figures = [cdfFigure(scene), ppFigure(scene), qqFigure(scene)];
  figures.push(...failing.map((level) => densityFigure(scene, level)));
  if (fit.model.causes.length > 1) figures.push(...failing.flatMap((level) => causeDiagonalFigures(scene, level)));
  return figures;
}
