// A mixture of Student-t laws fitted to posterior draws: a proposal that follows a curved ridge and has heavier tails than it.
import { cholesky, forwardSolve, transform } from "../../math/linear";
import type { Random } from "../../math/random";

interface Part {
  weight: number;
  centre: Float64Array;
  lower: Float64Array;
  /** 1/det(lower), relative to the whole sample's. */
  height: number;
}

/** The weighted mean and covariance of draws stored one after another, shrunk toward `guess` as if that came from a few more. */
export function moments(
  draws: Float64Array,
  guess: Float64Array,
  weights?: Float64Array,
): { centre: Float64Array; covariance: Float64Array; total: number } {
  const n = Math.round(Math.sqrt(guess.length));
  const count = draws.length / n;
  const centre = new Float64Array(n);
  const covariance = new Float64Array(n * n);
  const extra = n + 3;
  let total = 0;
  for (let d = 0; d < count; d++) {
    const w = weights ? weights[d] : 1;
    total += w;
    for (let i = 0; i < n; i++) centre[i] += w * draws[d * n + i];
  }
  for (let i = 0; i < n; i++) centre[i] /= total;
  for (let d = 0; d < count; d++) {
    const w = weights ? weights[d] : 1;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        covariance[i * n + j] += w * (draws[d * n + i] - centre[i]) * (draws[d * n + j] - centre[j]);
      }
    }
  }
  return { centre, total, covariance: covariance.map((value, k) => (value + extra * guess[k]) / (total + extra)) };
}

/** The share, and the width, of a broad part that covers what the warm-up never visited. */
const DEFENCE = { weight: 0.06, width: 2.5 };

export class Mixture {
  private parts: Part[] = [];
  private readonly z: Float64Array;
  /** 6 or 7, so that the density's power is whole. */
  private readonly freedom: number;

  /** With too few draws it is one law at `start`, with the covariance `guess`. */
  constructor(draws: Float64Array, start: Float64Array, guess: Float64Array) {
    const n = start.length;
    const count = draws.length / n;
    const whole: { centre: Float64Array; covariance: Float64Array } =
      count >= 10 * n ? moments(draws, guess) : { centre: start.slice(), covariance: guess };
    this.z = new Float64Array(n);
    this.freedom = 6 + (n % 2);
    const base = new Float64Array(n * n);
    const part = (weight: number, { centre, covariance }: typeof whole): Part[] => {
      const lower = new Float64Array(n * n);
      return cholesky(covariance, n, lower) > 0 && weight > 0
        ? [
            {
              weight,
              centre,
              lower,
              height: centre.reduce((ratio, _, i) => (ratio * base[i * n + i]) / lower[i * n + i], 1),
            },
          ]
        : [];
    };
    cholesky(whole.covariance, n, base);
    const size = Math.min(4, Math.floor(count / (60 + 10 * n * n)));
    if (size < 2) this.parts = part(1, whole);
    else {
      // Expectation–maximisation, from slices across the widest coordinate.
      const widest = start.reduce(
        (best, _, i) => (whole.covariance[i * n + i] > whole.covariance[best * n + best] ? i : best),
        0,
      );
      const place = (d: number): number =>
        Math.floor(
          size /
            (1 +
              Math.exp(
                (-1.7 * (draws[d * n + widest] - whole.centre[widest])) /
                  Math.sqrt(whole.covariance[widest * n + widest]),
              )),
        );
      let shares = Array.from({ length: size }, (_, k) =>
        Float64Array.from({ length: count }, (_zero, d) => Number(Math.min(place(d), size - 1) === k)),
      );
      for (let turn = 0; turn < 8; turn++) {
        this.parts = shares
          .map((weights) => moments(draws, whole.covariance, weights))
          .flatMap((each) => part(each.total / count, each));
        shares = shares.slice(0, this.parts.length);
        for (let d = 0; d < count; d++) {
          let total = 0;
          this.parts.forEach((each, k) => (total += shares[k][d] = this.partDensity(each, draws, d * n)));
          for (const share of shares) share[d] = share[d] / total || 0;
        }
      }
    }
    for (const each of this.parts) each.weight *= 1 - DEFENCE.weight;
    this.parts.push(
      ...part(DEFENCE.weight, {
        centre: whole.centre,
        covariance: whole.covariance.map((value) => value * DEFENCE.width ** 2),
      }),
    );
  }

  get isUsable(): boolean {
    return this.parts.length > 1;
  }

  private partDensity({ weight, centre, lower, height }: Part, points: Float64Array, at: number): number {
    const { z, freedom } = this;
    const n = z.length;
    for (let i = 0; i < n; i++) z[i] = points[at + i] - centre[i];
    forwardSolve(lower, n, z);
    let squares = 0;
    let density = weight * height;
    for (let i = 0; i < n; i++) squares += z[i] * z[i];
    for (let power = (freedom + n) / 2, factor = freedom / (freedom + squares); power > 0; power--) density *= factor;
    return density;
  }

  /** Up to a constant that is the same for every mixture of this dimension, once `logVolume` is taken off. */
  logDensity(y: Float64Array): number {
    let total = 0;
    for (const part of this.parts) total += this.partDensity(part, y, 0);
    return Math.log(total);
  }

  get logVolume(): number {
    const { lower, height } = this.parts[0];
    const n = this.z.length;
    return this.z.reduce((sum, _, i) => sum + Math.log(lower[i * n + i]), Math.log(height));
  }

  draw(random: Random, out: Float64Array): void {
    const { parts, z, freedom } = this;
    let k = 0;
    for (let left = random.uniform(); k < parts.length - 1 && (left -= parts[k].weight) > 0;) k++;
    for (let i = 0; i < z.length; i++) z[i] = random.normal();
    const chiSquare =
      -2 * Math.log(random.uniform() * random.uniform() * random.uniform()) +
      (freedom === 7 ? random.normal() ** 2 : 0);
    transform(parts[k].lower, z, parts[k].centre, Math.sqrt(freedom / chiSquare), out);
  }
}
