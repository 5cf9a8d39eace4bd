// The parts of a cause's mixture at a point x: their shares, and which of them each failure is from.
import type { Rows } from "../../data/rows";
import { ownPlacesOf, partsOfPiece, piecesBuiltBy, thresholdAround, type Piece } from "../../families/anatomy";
import { formValue } from "../../math/linear-form";
import { logistic } from "../../math/special";
import { total } from "../../math/summary";
import type { LifetimeModel } from "./model";

/** A mixture within one cause's family. */
export interface MixtureOf {
  cause: number;
  piece: Piece;
}

export interface AttributedFailure {
  age: number;
  /** By part, the chance that it is from that one. */
  chances: number[];
}

export function mixturesOf({ families }: LifetimeModel): MixtureOf[] {
  return families.flatMap((family, cause) => piecesBuiltBy("mixture", family).map((piece) => ({ cause, piece })));
}

/** Of every part, the last included. */
export function sharesOf(model: LifetimeModel, { cause, piece }: MixtureOf, x: Float64Array, level = 0): number[] {
  const given = ownPlacesOf(piece).map((place) => logistic(formValue(model.inputs[cause][place].atLevel(level), x)));
  return [...given, 1 - total(given)];
}

/** The age from which the mixture's own ages count. */
export function startOf(model: LifetimeModel, { cause, piece }: MixtureOf, x: Float64Array, level = 0): number {
  const place = thresholdAround(piece);
  return place === undefined ? 0 : formValue(model.inputs[cause][place].atLevel(level), x);
}

/** One for each level and exact age at which a unit may have failed from the cause. */
export function attributedFailures(
  model: LifetimeModel,
  mixture: MixtureOf,
  x: Float64Array,
  rows: Rows,
): AttributedFailure[] {
  return [...failureAges(rows, mixture.cause)].flatMap(([level, ages]) => {
    const logShares = sharesOf(model, mixture, x, level).map(Math.log);
    const start = startOf(model, mixture, x, level);
    const lives = partsOfPiece(mixture.piece).map((part) => model.pieceAtLevel(mixture.cause, part, level));
    const inputs = lives.map((life) => life.inputsAt(x));

    return [...ages].map((age) => {
      const logWeights = lives.map(({ joint }, k) => logShares[k] + joint.logValue(inputs[k], 1, age - start));
      return { age, chances: normalised(logWeights) };
    });
  });
}

function failureAges(rows: Rows, cause: number): Map<number, Set<number>> {
  const byLevel = new Map<number, Set<number>>();
  for (let i = 0; i < rows.length; i++) {
    const isExact = rows.after[i] === rows.time[i] && rows.time[i] > 0 && rows.count[i] > 0;
    if (!isExact || ((rows.causes[i] >> cause) & 1) === 0) continue;

    const ages = byLevel.get(rows.level[i]) ?? new Set();
    byLevel.set(rows.level[i], ages.add(rows.time[i]));
  }
  return byLevel;
}

function normalised(logWeights: readonly number[]): number[] {
  const top = Math.max(...logWeights.filter((each) => !Number.isNaN(each)));
  const weights = logWeights.map((each) => Math.exp(each - top) || 0);
  const sum = total(weights);
  return weights.map((weight) => weight / sum || 0);
}
