// Summaries of a list of numbers.

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export const mean = (values: ArrayLike<number>): number => total(values) / values.length;

export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return values.length > 1 ? sum / (values.length - 1) : NaN;
}

export const standardError = (values: ArrayLike<number>): number => Math.sqrt(variance(values) / values.length);

/** `pick(i)` for each i below `count`, without those that are not numbers. */
export function collect(count: number, pick: (i: number) => number): Float64Array {
  const values = new Float64Array(count);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const value = pick(i);
    if (!Number.isNaN(value)) values[kept++] = value;
  }
  return values.subarray(0, kept);
}

/** Linear between order statistics (Hyndman and Fan's type 7). Beside an infinite one it is infinite. */
export function quantile(sorted: ArrayLike<number>, p: number): number {
  if (sorted.length === 0 || Number.isNaN(p)) return NaN;

  const place = Math.max(0, Math.min(1, p)) * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  const above = sorted[Math.ceil(place)];
  if (below === above || !Number.isFinite(below)) return below;
  return below + (place - Math.floor(place)) * (above - below);
}

/** Reorders the values. */
export function median(values: Float64Array): number {
  if (values.length === 0) return NaN;

  const middle = values.length >> 1;
  partitionAt(values, middle);
  if (values.length % 2 === 1) return values[middle];

  const largestBelow = values.subarray(0, middle).reduce((a, b) => Math.max(a, b));
  return (values[middle] + largestBelow) / 2;
}

/** Hoare's selection: leaves at k the value that sorting would put there, with none larger before it. */
function partitionAt(values: Float64Array, k: number): void {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[k];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
}
