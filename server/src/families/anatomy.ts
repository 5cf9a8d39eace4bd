// The families that one is built from, and where their parameters stand among its own.
import type { CombinatorName } from "../language/study";
import { firstInputOf } from "./combinators/parts";
import type { Family } from "./family";

export interface Piece {
  family: Family;
  /** The place of its first parameter among those of the whole. */
  first: number;
  /** The pieces that it lies within, from the whole inward. */
  within: Piece[];
}

export const wholePiece = (family: Family): Piece => ({ family, first: 0, within: [] });

export function partsOfPiece(piece: Piece): Piece[] {
  const parts = piece.family.recipe?.parts ?? [];
  const within = [...piece.within, piece];
  return parts.map((family, place) => ({ family, first: piece.first + firstInputOf(parts, place), within }));
}

/** The whole family first. */
export function piecesOf(family: Family): Piece[] {
  const from = (piece: Piece): Piece[] => [piece, ...partsOfPiece(piece).flatMap(from)];
  return from(wholePiece(family));
}

export const isBuiltBy = (combinator: CombinatorName, { family }: Piece): boolean =>
  family.recipe?.combinator === combinator;

export function piecesBuiltBy(combinator: CombinatorName, family: Family): Piece[] {
  return family.recipe ? piecesOf(family).filter((piece) => isBuiltBy(combinator, piece)) : [];
}

/** The places of all its parameters, among those of the whole. */
export function placesOf({ family, first }: Piece): number[] {
  return family.parameters.map((_, own) => first + own);
}

/** Those that its combinator adds; for a family that is written out, all. */
export function ownPlacesOf(piece: Piece): number[] {
  const parts = piece.family.recipe?.parts ?? [];
  return placesOf(piece).slice(firstInputOf(parts, parts.length));
}

/** The piece that brings the parameter at this place. */
export function ownerOf(family: Family, place: number): Piece {
  return piecesOf(family).find((piece) => ownPlacesOf(piece).includes(place)) ?? wholePiece(family);
}

/** The place of the threshold that this piece's ages count from, if there is one. */
export function thresholdAround({ within }: Piece): number | undefined {
  const shift = within.find((piece) => isBuiltBy("shifted", piece));
  return shift && ownPlacesOf(shift)[0];
}
