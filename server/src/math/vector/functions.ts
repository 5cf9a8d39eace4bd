// The graph's operations on pairs of doubles, without branches. exp and log are accurate to a few units in the last place;
// below about 1e-308 they treat a number as 0.
import type { Op } from "../graph";
import type { Assembler, Pair } from "./assembler";

/** log 2 in two parts, the first with enough trailing zeros that whole multiples of it are exact. */
const LN2_HIGH = 0.6931471803691238, LN2_LOW = 1.9082149292705877e-10;
/** Adding this rounds to a whole number, and leaves it in the low bits with the exponent's bias. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;
const ROOT_HALF = 0x3fe6a09e667f3bcdn, ONE = 0x3ff0000000000000n, MANTISSA = 0x000fffffffffffffn;

/** (eʳ − 1 − r)/r² for |r| ≤ log(2)/2, and (2 atanh(s) − 2s)/s³ in s² for |s| ≤ 0.172, by their Taylor series. */
const EXP_TERMS = Array.from({ length: 12 }, (_, k) => 1 / Array.from({ length: k + 2 }, (_zero, i) => i + 1).reduce((a, b) => a * b));
const LOG_TERMS = Array.from({ length: 10 }, (_, k) => 2 / (2 * k + 3));

/** By Estrin's scheme, whose steps can overlap in the processor. */
function polynomial(a: Assembler, coefficients: readonly number[], x: Pair): Pair {
  let terms = coefficients.map((value) => a.number(value));
  for (let power = x; terms.length > 1; power = a.op("mul", power, power)) {
    terms = terms.flatMap((term, k, all) => (k % 2 ? [] : [k + 1 < all.length ? a.op("add", term, a.op("mul", all[k + 1], power)) : term]));
  }
  return terms[0];
}

const above = (a: Assembler, x: Pair, limit: number): Pair => a.op("gt", x, a.number(limit));

/** eˣ = 2ᵏ(1 + p). At the ends of the range 2ᵏ comes out as 0 or ∞ by itself. */
function exponential(a: Assembler, value: Pair): { exp: Pair; expm1: () => Pair } {
  const x = a.op("min", a.op("max", value, a.number(-709.09)), a.number(709.79));
  const rounded = a.op("add", a.op("mul", x, a.number(Math.LOG2E)), a.number(ROUNDER)), k = a.op("sub", rounded, a.number(ROUNDER)), scale = a.shift(rounded, 52);
  const r = a.op("sub", a.op("sub", x, a.op("mul", k, a.number(LN2_HIGH))), a.op("mul", k, a.number(LN2_LOW)));
  const p = a.op("add", r, a.op("mul", a.op("mul", r, r), polynomial(a, EXP_TERMS, r)));
  return { exp: a.op("mul", scale, a.op("add", p, a.number(1))), expm1: () => a.op("add", a.op("mul", scale, p), a.op("sub", scale, a.number(1))) };
}

function expm1(a: Assembler, x: Pair): Pair {
  const parts = exponential(a, x);
  return a.op("choose", parts.exp, parts.expm1(), above(a, x, 40));
}

/** log(u + lost), where `lost` is what rounding took from u. u is split into 2ᵉ·m with m within √2 of 1. */
function log(a: Assembler, u: Pair, lost?: Pair): Pair {
  const shifted = a.op("addBits", u, a.bits(ONE - ROOT_HALF)), e = a.op("sub", a.op("or", a.shift(shifted, -52), a.number(2 ** 52)), a.number(2 ** 52 + 1023));
  const f = a.op("sub", a.op("addBits", a.op("and", shifted, a.bits(MANTISSA)), a.bits(ROOT_HALF)), a.number(1));
  const s = a.op("div", f, a.op("add", f, a.number(2))), z = a.op("mul", s, s), low = a.op("mul", e, a.number(LN2_LOW));
  const small = a.op("sub", lost === undefined ? low : a.op("add", low, a.op("div", lost, u)), a.op("mul", s, a.op("sub", f, a.op("mul", z, polynomial(a, LOG_TERMS, z)))));
  const value = a.op("add", a.op("mul", e, a.number(LN2_HIGH)), a.op("add", f, small));
  const outside = a.op("choose", a.number(-Infinity), a.number(NaN), a.op("ge", u, a.number(0)));
  return a.op("choose", u, a.op("choose", value, outside, above(a, u, 2.3e-308)), above(a, u, Number.MAX_VALUE));
}

function log1p(a: Assembler, x: Pair): Pair {
  const u = a.op("add", x, a.number(1));
  return log(a, u, a.op("sub", x, a.op("sub", u, a.number(1))));
}

const exp = (a: Assembler, x: Pair): Pair => exponential(a, x).exp;
const isNear = (a: Assembler, x: Pair): Pair => above(a, x, -Math.LN2);

/** top + log1p(factor · e^(low − top)), or just the top where that is infinite. */
function logSum(a: Assembler, x: Pair, y: Pair, factor?: (low: Pair) => Pair): Pair {
  const top = a.op("max", x, y), low = a.op("min", y, x), ratio = exp(a, a.op("sub", low, top));
  return a.op("choose", top, a.op("add", top, log1p(a, factor ? a.op("mul", ratio, factor(low)) : ratio)), above(a, a.op("abs", top), Number.MAX_VALUE));
}

/** Each does what its line in emit.ts does. A loop that needs any other operation stays in JavaScript. */
export const VECTOR_CODE: Partial<Record<Op, (a: Assembler, x: Pair, y: Pair, z: Pair) => Pair>> = {
  time: (_, x) => x,
  add: (a, x, y) => a.op("add", x, y),
  mul: (a, x, y) => a.op("mul", x, y),
  neg: (a, x) => a.op("neg", x),
  recip: (a, x) => a.op("div", a.number(1), x),
  select: (a, test, x, y) => a.op("choose", x, y, above(a, test, 0)),
  sqrt: (a, x) => a.op("sqrt", x),
  exp, expm1, log1p,
  log: (a, x) => log(a, x),
  logAbs: (a, x) => log(a, a.op("abs", x)),
  cappedExp: (a, x) => exp(a, a.op("min", x, a.number(7))),
  nearExp: (a, x) => {
    const parts = exponential(a, x);
    return a.op("choose", parts.expm1(), parts.exp, isNear(a, x));
  },
  log1mexp: (a, x, q) => {
    const near = isNear(a, x), rest = a.op("sub", a.number(1), q);
    return log(a, a.op("choose", a.op("neg", q), rest, near), a.op("choose", a.number(0), a.op("sub", a.op("sub", a.number(1), rest), q), near));
  },
  log1mexpSlope: (a, x, q) => {
    const near = isNear(a, x);
    return a.op("div", a.op("choose", a.op("add", q, a.number(1)), q, near), a.op("choose", q, a.op("sub", q, a.number(1)), near));
  },
  expMinusAbs: (a, x) => exp(a, a.op("neg", a.op("abs", x))),
  softplus: (a, x, q) => a.op("add", a.op("max", x, a.number(0)), log1p(a, q)),
  softplusSlope: (a, x, q) => a.op("div", a.op("choose", a.number(1), q, above(a, x, 0)), a.op("add", q, a.number(1))),
  logGumbelCdf: (_a, _y, _capped, value) => value,
  logAddExp: (a, x, y) => logSum(a, x, y),
  logAddExpm1: (a, x, y) => logSum(a, x, y, (low) => a.op("neg", expm1(a, a.op("neg", low)))),
};
