// Random streams named by a key, so that a replicate draws the same numbers on any thread or machine.

/** Murmur3's finaliser. */
function mix(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** 128 bits that name a family of streams. */
export type Key = readonly [number, number, number, number];

/** The key for one purpose under a seed or under another key. */
export function subkey(parent: Key | number, purpose: string | number): Key {
  const text = typeof parent === "number" ? `${parent}/${purpose}` : String(purpose);
  let [a, b, c, d] = typeof parent === "number" ? [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98] : parent;
  for (let i = 0; i <= text.length; i++) {
    a = mix(a + d + (text.charCodeAt(i) || 0x10000));
    b = mix(b ^ a);
    c = mix(c + b);
    d = mix(d ^ c);
  }
  return [a, b, c, d];
}

/** Blackman and Vigna's xoshiro128**, seeded from a key and an index. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(key: Key, index = 0) {
    this.restart(key, index);
  }

  restart(key: Key, index: number): this {
    for (let i = 0, carry = index; i < 4; i++) this.state[i] = carry = mix((key[i] + mix(carry + 0x9e3779b9)) | 0);
    return this;
  }

  private bits(): number {
    const s = this.state;
    const five = Math.imul(s[1], 5);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return Math.imul((five << 7) | (five >>> 25), 9);
  }

  /** In (0, 1), never an end. */
  uniform(): number {
    return ((this.bits() >>> 6) * 67108864 + (this.bits() >>> 6) + 0.5) / 4503599627370496;
  }

  below(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius < 1) return u * Math.sqrt((-2 * Math.log(radius)) / radius);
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
    while (n > 24) {
      const half = Math.ceil(n / 2);
      const left = this.gamma(half);
      const median = left / (left + this.gamma(n + 1 - half));
      if (median <= p) [hits, n, p] = [hits + half, n - half, (p - median) / (1 - median)];
      else [n, p] = [half - 1, p / median];
    }
    for (; n > 0; n--) if (this.uniform() < p) hits++;
    return hits;
  }
}
