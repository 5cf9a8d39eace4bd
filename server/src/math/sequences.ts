// Lists of evenly spaced numbers.

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < length; i++) values.push(i);
  return values;
}

/** `count` numbers at equal steps, with both ends. */
export const evenly = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => from + ((to - from) * i) / (count - 1));

/** At most `most` of the indices below `length`, evenly spread, with both ends. */
export const spread = (length: number, most: number): number[] =>
  length <= most ? range(length) : evenly(0, length - 1, most).map(Math.round);
