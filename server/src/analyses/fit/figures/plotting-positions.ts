// Where the failures go on probability paper: at their median ranks, or else on the nonparametric estimate.
import { medianRanks } from "../../../models/lifetime/median-ranks";
import type { Origin } from "../../../report/document";
import type { Fit } from "../../fitted";
import { hasFit, hazardBy } from "./curves";
import { plottedSurvival, rowOrigin, shownIndices, type LevelData } from "./level-data";

export interface PlottingPositions {
  times: number[];
  shares: number[];
  origins: Origin[];
}

export const canRank = ({ counts }: Fit): boolean => !counts.inspected && !counts.truncated && !counts.weighted;

/** Treating other causes as censoring estimates a latent life only for independent, known causes. */
export const canRankEachCause = (fit: Fit): boolean => canRank(fit) && fit.counts.unknown === 0 && !fit.model.copula;

export function plottingPositions(fit: Fit, level: LevelData, causeSet: number): PlottingPositions {
  if (causeSet === fit.model.allCauses) {
    return canRank(fit) ? rankPositions(fit, level, causeSet) : stepPositions(fit, level);
  }
  return canRankEachCause(fit) ? rankPositions(fit, level, causeSet) : { times: [], shares: [], origins: [] };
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
