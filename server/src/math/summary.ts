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
  const at = Math.max(0, Math.min(1, p)) * (sorted.length - 1);
  const below = Math.floor(at);
  const a = sorted[below];
  const b = sorted[Math.ceil(at)];
  return a === b || !Number.isFinite(a) ? a : a + (at - below) * (b - a);
}

/** How many of the sorted values are below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number, length = sorted.length): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indices that put the first `length` values in order, ties as they came. `spare` is memory to work in, each part as large as the values. */
export function sortOrder(
  values: Float64Array,
  length = values.length,
  spare?: [ArrayBufferLike, ArrayBufferLike],
): Int32Array {
  const order = new Int32Array(length);
  let sorted = true;
  for (let i = 0; i < length; i++) {
    order[i] = i;
    if (i > 0 && values[i] < values[i - 1]) sorted = false;
  }
  if (sorted) return order;
  return length < 2000
    ? order.sort((a, b) => values[a] - values[b] || a - b)
    : radixOrder(values, order, spare ?? [new ArrayBuffer(8 * length), new ArrayBuffer(4 * length)]);
}

/** Sorts by the leading 32 bits in two or three counting passes, and then each run that those leave tied. */
function radixOrder(values: Float64Array, start: Int32Array, spare: [ArrayBufferLike, ArrayBufferLike]): Int32Array {
  const n = start.length;
  const single = new Float32Array(spare[0], 0, n);
  const bits = n > 100_000 ? 16 : 11;
  const mask = (1 << bits) - 1;
  for (let i = 0; i < n; i++) single[i] = values[i] + 0;
  let keys = new Int32Array(spare[0], 0, n);
  let order = start;
  let nextKeys = new Int32Array(spare[0], 4 * n, n);
  let next: Int32Array = new Int32Array(spare[1], 0, n);
  for (let i = 0; i < n; i++) keys[i] = keys[i] < 0 ? ~keys[i] : keys[i] | 0x80000000;
  for (let shift = 0; shift < 32; shift += bits) {
    const place = new Int32Array(mask + 2);
    for (let i = 0; i < n; i++) place[((keys[i] >>> shift) & mask) + 1]++;
    for (let b = 1; b < place.length; b++) place[b] += place[b - 1];
    for (let i = 0; i < n; i++) {
      const to = place[(keys[i] >>> shift) & mask]++;
      nextKeys[to] = keys[i];
      next[to] = order[i];
    }
    [keys, nextKeys, order, next] = [nextKeys, keys, next, order];
  }
  for (let from = 0, to = 1; from < n; from = to++) {
    let tidy = true;
    for (; to < n && keys[to] === keys[from]; to++) if (values[order[to]] < values[order[to - 1]]) tidy = false;
    if (!tidy && to - from === 2) [order[from], order[from + 1]] = [order[from + 1], order[from]];
    else if (!tidy) order.subarray(from, to).sort((a, b) => values[a] - values[b] || a - b);
  }
  if (order !== start) start.set(order);
  return start;
}

export function range(length: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < length; i++) values.push(i);
  return values;
}

export const evenly = (from: number, to: number, count: number): number[] =>
  range(count).map((i) => from + ((to - from) * i) / (count - 1));

/** At most `most` of the indices below `length`, evenly spread, with both ends. */
export const spread = (length: number, most: number): number[] =>
  length <= most ? range(length) : evenly(0, length - 1, most).map(Math.round);

/** By Hoare's selection, which reorders the values. */
export function median(values: Float64Array): number {
  const k = values.length >> 1;
  for (let low = 0, high = values.length - 1; low < high;) {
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
  if (values.length === 0) return NaN;
  return values.length % 2 ? values[k] : (values[k] + values.subarray(0, k).reduce((a, b) => Math.max(a, b))) / 2;
}
