// Random streams named by a key, so that a replicate draws the same numbers on any thread or machine.

/** Murmur3's finaliser. */
function mix(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** 128 bits that name a family of streams. */
export type Key = readonly [number, number, number, number];

/** Words from the hexadecimal digits of π: any fixed ones would do. */
const ROOT_KEY: Key = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98];
/** No character has this code. */
const END_OF_TEXT = 0x10000;
const GOLDEN_RATIO = 0x9e3779b9;

const TWO_TO_26 = 67108864;
const TWO_TO_52 = 4503599627370496;
/** Up to this many trials, a binomial is drawn one trial at a time. */
const FEW_TRIALS = 24;

/** The key for one purpose under a seed or under another key. */
export function subkey(parent: Key | number, purpose: string | number): Key {
  if (typeof parent === "number") return subkey(ROOT_KEY, `${parent}/${purpose}`);

  const text = String(purpose);
  let [a, b, c, d] = parent;
  for (let i = 0; i <= text.length; i++) {
    a = mix(a + d + (text.charCodeAt(i) || END_OF_TEXT));
    b = mix(b ^ a);
    c = mix(c + b);
    d = mix(d ^ c);
  }
  return [a, b, c, d];
}

const seedWord = (keyWord: number, carry: number): number => mix((keyWord + mix(carry + GOLDEN_RATIO)) | 0);

/** Blackman and Vigna's xoshiro128**, seeded from a key and an index. */
export class Random {
  // The state: four words of 32 bits.
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor(key: Key, index = 0) {
    this.restart(key, index);
  }

  restart(key: Key, index: number): this {
    this.a = seedWord(key[0], index);
    this.b = seedWord(key[1], this.a);
    this.c = seedWord(key[2], this.b);
    this.d = seedWord(key[3], this.c);
    return this;
  }

  private bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);

    const timesFive = Math.imul(b, 5);
    return Math.imul((timesFive << 7) | (timesFive >>> 25), 9);
  }

  /** In (0, 1), never an end. */
  uniform(): number {
    const high = this.bits() >>> 6;
    const low = this.bits() >>> 6;
    return (high * TWO_TO_26 + low + 0.5) / TWO_TO_52;
  }

  /** One of 0, 1, …, n − 1. */
  below(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Marsaglia's polar method. */
  normal(): number {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const s = u * u + v * v;
      if (s < 1) return u * Math.sqrt((-2 * Math.log(s)) / s);
    }
  }

  /** As `normal` for each entry, in about half the time, since the method gives two at once. */
  fillNormals(out: Float64Array): void {
    let filled = 0;
    while (filled < out.length) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const s = u * u + v * v;
      if (s >= 1) continue;

      const factor = Math.sqrt((-2 * Math.log(s)) / s);
      out[filled++] = u * factor;
      if (filled < out.length) out[filled++] = v * factor;
    }
  }

  /** Marsaglia and Tsang (2000), at rate 1. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);

    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      const v = root * root * root;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * z * z + d - d * v + d * Math.log(v)) return d * v;
    }
  }

  /** Splits at the median uniform, which is beta distributed, so the cost grows with log n. */
  binomial(trials: number, chance: number): number {
    let hits = 0;
    let n = trials;
    let p = chance;
    while (n > FEW_TRIALS) {
      const half = Math.ceil(n / 2);
      const left = this.gamma(half);
      const median = left / (left + this.gamma(n + 1 - half));
      if (median <= p) {
        hits += half;
        n -= half;
        p = (p - median) / (1 - median);
      } else {
        n = half - 1;
        p /= median;
      }
    }

    for (; n > 0; n--) {
      if (this.uniform() < p) hits++;
    }
    return hits;
  }
}
