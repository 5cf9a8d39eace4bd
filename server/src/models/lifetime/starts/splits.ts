// Ways to deal a sample's lives out among the parts of a mixture.
import { range } from "../../../math/sequences";
import { ranksOf, type Life } from "./lives";

/** Where one part may end and the next begin, as shares of the failures. By the number of parts. */
const CUTS: Record<number, number[]> = {
  2: [0.04, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95],
  3: [0.08, 0.25, 0.45, 0.65, 0.85],
  4: [0.1, 0.3, 0.5, 0.7, 0.9],
};
/** A narrow part may also lie within a broad one. */
const BANDS = [
  [0.1, 0.4],
  [0.25, 0.75],
  [0.4, 0.6],
  [0.6, 0.9],
];

/** Or it may hold a run of failures that lie close: the tightest few runs of each length are tried. */
const RUNS = { lengths: [3, 6, 9], most: 3 };
/** From this many failures on, so short a run would only lead to a spike. */
const TOO_SHORT = { length: 3, sample: 20 };

function choose(count: number, from: readonly number[]): number[][] {
  if (count === 0) return [[]];
  return from.flatMap((first, k) => choose(count - 1, from.slice(k + 1)).map((rest) => [first, ...rest]));
}

/** The runs of `length` failures that lie closest together, beside the longer runs around them. */
function tightestBands(lives: readonly Life[], ranks: readonly number[], length: number): number[][] {
  const failures = range(lives.length).filter((i) => lives[i].failed && lives[i].level === lives[0].level);
  if (failures.length <= 2 * length) return [];
  if (length <= TOO_SHORT.length && failures.length >= TOO_SHORT.sample) return [];

  const logAge = (k: number): number => Math.log(lives[failures[Math.max(0, Math.min(failures.length - 1, k))]].time);
  const last = length - 1;
  const tightness = (k: number): number =>
    (logAge(k + last + length) - logAge(k - length)) / (logAge(k + last) - logAge(k)) || 0;

  const chosen: number[] = [];
  for (const k of range(failures.length - last).sort((a, b) => tightness(b) - tightness(a) || 0)) {
    if (chosen.length < RUNS.most && chosen.every((other) => Math.abs(other - k) > last)) chosen.push(k);
  }
  return chosen.map((k) => [ranks[failures[k]], ranks[failures[k + last]]]);
}

/** Each split has a sample for each part, the earliest first. Survivors go to the last. */
export function splitsOf(lives: readonly Life[], parts: number): Life[][][] {
  const ranks = ranksOf(lives);
  const dealt = (partOf: (rank: number) => number): Life[][] =>
    range(parts).map((part) => lives.filter(({ failed }, i) => (failed ? partOf(ranks[i]) : parts - 1) === part));

  const inTurn = choose(parts - 1, CUTS[parts]).map((cuts) => dealt((rank) => cuts.filter((cut) => rank > cut).length));
  const bands = parts === 2 ? [...BANDS, ...RUNS.lengths.flatMap((length) => tightestBands(lives, ranks, length))] : [];
  const nested = bands.map(([from, to]) => dealt((rank) => Number(rank < from || rank > to)));
  const sound = [...inTurn, ...nested].filter((split) => split.every((own) => own.some(({ failed }) => failed)));

  // The last part may also be of survivors alone. And too few failures to split still need a start.
  const withUnseen = lives.some(({ failed }) => !failed) ? [dealt((rank) => Math.floor(rank * (parts - 1)))] : [];
  return [...(sound.length > 0 ? sound : [range(parts).map(() => [...lives])]), ...withUnseen];
}
