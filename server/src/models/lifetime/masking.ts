// Hides the cause of a simulated failure behind a set of candidates.
import { isOneCause, membersOf, type Rows } from "../../data/rows";
import type { Random } from "../../math/random";
import type { LifetimeModel } from "./model";

/** A set of causes that may stand for the true one, with the running total of the chances up to it. */
interface Mask {
  set: number;
  upTo: number;
}

/** The masks of each cause. With the chance that they leave, the cause is known. */
export type Masking = Mask[][];

const SHARING_ROUNDS = 50;

const includes = (set: number, cause: number): boolean => ((set >> cause) & 1) === 1;

/** This share of the failures could be from any cause. */
export function uniformMasking(model: LifetimeModel, share: number): Masking {
  const masks = share > 0 && model.allCauses > 1;
  return model.causes.map(() => (masks ? [{ set: model.allCauses, upTo: share }] : []));
}

/** Masks whatever the cause, so that each candidate set keeps its observed share of the failures. */
export function observedMasking(rows: Rows, causes: number): Masking {
  const bySet = failuresBySet(rows);
  const byCause = failuresByCause(bySet, causes);

  return byCause.map((_, cause) => {
    const masks: Mask[] = [];
    let upTo = 0;
    for (const [set, units] of bySet) {
      if (isOneCause(set) || !includes(set, cause)) continue;
      upTo += units / failuresWithin(set, byCause);
      masks.push({ set, upTo });
    }
    return masks;
  });
}

/** The set of causes that is recorded for a failure from this one. */
export function masked(cause: number, masking: Masking, random: Random): number {
  const known = 1 << cause;
  if (masking[cause].length === 0) return known;

  const u = random.uniform();
  return masking[cause].find(({ upTo }) => u < upTo)?.set ?? known;
}

function failuresBySet(rows: Rows): Map<number, number> {
  const bySet = new Map<number, number>();
  for (let i = 0; i < rows.length; i++) {
    const set = rows.causes[i];
    if (set !== 0) bySet.set(set, (bySet.get(set) ?? 0) + rows.count[i]);
  }
  return bySet;
}

/** Shares each set's failures out among its members in proportion to their totals, until those settle (EM). */
function failuresByCause(bySet: ReadonlyMap<number, number>, causes: number): number[] {
  const shareOut = (own: number, cause: number, byCause: readonly number[]): number => {
    let failures = 0;
    for (const [set, units] of bySet) {
      if (includes(set, cause)) failures += (units * own) / failuresWithin(set, byCause);
    }
    return failures;
  };

  let byCause = new Array<number>(causes).fill(1);
  for (let round = 0; round < SHARING_ROUNDS; round++) byCause = byCause.map(shareOut);
  return byCause;
}

const failuresWithin = (set: number, byCause: readonly number[]): number =>
  membersOf(set).reduce((sum, cause) => sum + byCause[cause], 0);
