// Numbers the like parts of a mixture by rising median.
import { ownPlacesOf, partsOfPiece, placesOf, type Piece } from "../../families/anatomy";
import { constantJet, expJet, scaleJet } from "../../math/jet";
import { logit } from "../../math/special";
import type { FamilyInput } from "../../parameters/parameter";
import type { Labelling } from "../problem";
import type { JetOf } from "../quantity";
import { LifeFunctions } from "./life-functions";
import type { LifetimeAtStress, LifetimeModel } from "./model";
import { mixturesOf, sharesOf, type MixtureOf } from "./parts";

/** Two parts that could change places. The first has the lower number. */
interface Twins {
  mixture: MixtureOf;
  numbers: [number, number];
  parts: [Piece, Piece];
  /** At the first level. Stress hastens all parts alike, so the order holds at the others. */
  lives: [LifetimeAtStress, LifetimeAtStress];
}

/** Nothing where no parts can be taken for each other. */
export function labellingOf(model: LifetimeModel): Labelling | undefined {
  // Inner mixtures come first, since they move with the part that they are in.
  const twins = mixturesOf(model)
    .toReversed()
    .flatMap((mixture) => twinsIn(model, mixture));
  if (twins.length === 0) return undefined;

  return {
    gaps: twins.map(gapOf),
    isInOrder: (x) => !twins.some((pair) => areReversed(pair, x)),
    putInOrder(x) {
      let hasChanged = false;
      for (const pair of twins) {
        if (!areReversed(pair, x)) continue;
        swap(model, pair, x);
        hasChanged = true;
      }
      return hasChanged;
    },
  };
}

/** In the order of a selection sort. A held share or value, or one that causes share, tells parts apart. */
function twinsIn(model: LifetimeModel, mixture: MixtureOf): Twins[] {
  const { cause, piece } = mixture;
  const inputs = model.inputs[cause];
  const isShared = ({ knob }: FamilyInput): boolean =>
    model.inputs.some((others, j) => j !== cause && others.some((other) => other.knob.some((i) => knob.includes(i))));
  const isOwnAndFree = (input: FamilyInput): boolean => input.knob.length === 1 && !isShared(input);
  if (!ownPlacesOf(piece).every((place) => isOwnAndFree(inputs[place]))) return [];

  const kindOf = (input: FamilyInput): string => {
    if (input.knob.length === 0) return `held at ${input.atLevel(0).offset}`;
    return isShared(input) ? `shared as ${input.knob[0]}` : `stressed: ${input.stressed}`;
  };
  const parts = partsOfPiece(piece);
  const kinds = parts.map((part) =>
    [part.family.signature, ...placesOf(part).map((place) => kindOf(inputs[place]))].join(),
  );
  const lives = parts.map((part) => model.pieceAtLevel(cause, part, 0));

  return parts.flatMap((_, a) =>
    parts.flatMap((_other, b): Twins[] =>
      a < b && kinds[a] === kinds[b]
        ? [{ mixture, numbers: [a, b], parts: [parts[a], parts[b]], lives: [lives[a], lives[b]] }]
        : [],
    ),
  );
}

function areReversed({ lives }: Twins, x: Float64Array): boolean {
  const [first, second] = lives.map((life) => {
    const inputs = life.inputsAt(x);
    return life.joint.logAgeAt(inputs, Math.LN2);
  });
  return first > second;
}

function swap(model: LifetimeModel, { mixture, numbers: [a, b], parts }: Twins, x: Float64Array): void {
  const inputs = model.inputs[mixture.cause];
  const [ofFirst, ofSecond] = parts.map((part) => placesOf(part).flatMap((place) => inputs[place].knob));
  for (const [k, i] of ofFirst.entries()) [x[i], x[ofSecond[k]]] = [x[ofSecond[k]], x[i]];

  const coordinates = ownPlacesOf(mixture.piece).map((place) => inputs[place].knob[0]);
  const shares = sharesOf(model, mixture, x);
  // Of two parts, the second's logit is minus the first's. That keeps its digits where a share is nearly 1.
  const ofLast = coordinates.length === 1 ? -x[coordinates[0]] : logit(shares[coordinates.length]);
  const logits = [...coordinates.map((i) => x[i]), ofLast];
  [logits[a], logits[b]] = [logits[b], logits[a]];
  for (const [k, i] of coordinates.entries()) x[i] = logits[k];
}

/** The log of the first part's cumulative hazard at the second's median, over that at its own. */
function gapOf({ lives: [first, second] }: Twins): JetOf {
  return (x, order) => {
    const median = expJet(new LifeFunctions(second, 0, x, order).logQuantile(constantJet(0.5, x.length, order)));
    return scaleJet(new LifeFunctions(first, 0, x, order).logCumulativeHazard(median), 1, -Math.log(Math.LN2));
  };
}
