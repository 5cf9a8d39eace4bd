// Functions that rewrite as they build, so that a formula typed as a textbook prints it stays accurate in its tails.
// 1 − exp(x) becomes −expm1(x), the log of a product becomes a sum, and so on.
import { add, constant, is, mul, neg, node, select, sub, sum, type Node } from "./graph";

/** Whole powers up to this are written out as products. */
const MOST_FACTORS = 16;

/** Whether a node is 1 + x. Constants come first in a sum, so x is its second argument. */
const isOnePlus = (a: Node): boolean => a.op === "add" && is(a.args[0], 1);

export function exp(a: Node): Node {
  if (a.op === "const") return constant(Math.exp(a.value));
  return a.op === "log" ? a.args[0] : node("exp", [a]);
}

export function expm1(a: Node): Node {
  if (a.op === "const") return constant(Math.expm1(a.value));
  if (a.op === "log1mexp") return neg(exp(a.args[0]));
  return a.op === "log1p" ? a.args[0] : node("expm1", [a]);
}

export function recip(a: Node): Node {
  switch (a.op) {
    case "const":
      return constant(1 / a.value);
    case "recip":
      return a.args[0];
    case "neg":
      return neg(recip(a.args[0]));
    case "exp":
      return exp(neg(a.args[0]));
    default:
      return node("recip", [a]);
  }
}

export const sqrt = (a: Node): Node => (a.op === "const" ? constant(Math.sqrt(a.value)) : node("sqrt", [a]));

/** log(1 + eᵃ). */
export const softplus = (a: Node): Node => node("softplus", [a, node("expMinusAbs", [a])]);

export const logNormalCdf = (z: Node): Node => node("logNormalCdf", [z]);
export const logGamma = (a: Node): Node => node("logGamma", [a]);
export const logAddExp = (a: Node, b: Node): Node => node("logAddExp", [a, b]);
export const logAddExpm1 = (a: Node, b: Node): Node => node("logAddExpm1", [a, b]);
export const gammaCdf = (k: Node, x: Node): Node => neg(expm1(node("logGammaTail", [k, log(x)])));

/** log(eᵃ − 1). */
export const logExpm1 = (a: Node): Node => add(a, log1mexp(neg(a)));

/** log(1 − eᵃ), with no rewriting. */
export const plainLog1mexp = (a: Node): Node => node("log1mexp", [a, node("nearExp", [a])]);

/** Below this, log(1 − exp(−eʸ)) is y to the last digit. */
export const GUMBEL_TAIL = -37;

/** A test for `select`. */
export const aboveGumbelTail = (y: Node): Node => sub(y, constant(GUMBEL_TAIL));

/** log(1 − exp(−eʸ)). */
function logGumbelCdf(y: Node): Node {
  const capped = node("cappedExp", [y]);
  const value = select(aboveGumbelTail(y), plainLog1mexp(neg(capped)), y);
  return node("logGumbelCdf", [y, capped, value]);
}

/** log(1 − eᵃ): from a log-survival to the log-CDF, and back. */
export function log1mexp(a: Node): Node {
  const [u] = a.args;
  if (a.op === "log1mexp") return u;
  if (a.op === "logNormalCdf") return logNormalCdf(neg(u));
  if (a.op === "logGumbelCdf") return neg(exp(u));
  if (a.op === "log") return log(minus(constant(1), u));
  if (a.op === "neg" && u.op === "softplus") return neg(softplus(neg(u.args[0])));
  if (a.op === "neg" && u.op === "exp") return logGumbelCdf(u.args[0]);
  return plainLog1mexp(a);
}

export function log1p(a: Node): Node {
  if (a.op === "const") return constant(Math.log1p(a.value));
  if (a.op === "exp") return softplus(a.args[0]);
  if (a.op === "expm1") return a.args[0];
  if (a.op === "neg" && a.args[0].sign > 0 && hasPlainLog(a.args[0])) return log1mexp(log(a.args[0]));
  return node("log1p", [a]);
}

/** Whether the logarithm of a positive value loses nothing by cancellation. */
function hasPlainLog(a: Node): boolean {
  return a.op === "exp" || (a.op === "recip" && isOnePlus(a.args[0]));
}

export function log(a: Node): Node {
  if (a.op === "const") return constant(Math.log(a.value));
  if (a.sign > 0) return logAbs(a);
  if (a.op === "neg" && a.args[0].op === "expm1") return log1mexp(a.args[0].args[0]);
  if (isOnePlus(a)) return log1p(a.args[1]);
  if (a.op === "recip") return neg(log(a.args[0]));
  if (a.op === "mul" && a.args.some((factor) => factor.sign > 0)) return sum(a.args.map(log));
  return node("log", [a]);
}

export function logAbs(a: Node): Node {
  const [u, v] = a.args;
  switch (a.op) {
    case "const":
      return constant(Math.log(Math.abs(a.value)));
    case "exp":
      return u;
    case "time":
      return v ?? node("logAbs", [a]);
    case "neg":
      return logAbs(u);
    case "recip":
      return neg(logAbs(u));
    case "sqrt":
      return mul(constant(0.5), log(u));
    case "mul":
      return sum([logAbs(u), logAbs(v)]);
  }
  if (a.op === "expm1" && u.sign !== 0) return u.sign > 0 ? logExpm1(u) : log1mexp(u);
  if (isOnePlus(a) && a.sign > 0) return log1p(v);
  return node(a.sign > 0 ? "log" : "logAbs", [a]);
}

export function plus(left: Node, right: Node): Node {
  const [a, b] = right.op === "const" ? [right, left] : [left, right];
  if (is(a, -1) && b.op !== "const") return lessOne(b);
  if (is(a, 1) && b.op === "expm1") return exp(b.args[0]);
  if (is(a, 1) && b.op === "neg") return complement(b.args[0]) ?? add(a, b);
  return add(a, b);
}

/** a − 1. */
function lessOne(a: Node): Node {
  return a.op === "exp" ? expm1(a.args[0]) : neg(plus(constant(1), neg(a)));
}

/** 1 − a, where there is a form of it that does not cancel. */
function complement(a: Node): Node | undefined {
  if (hasPlainLog(a)) return neg(expm1(log(a)));
  return isOnePlus(a) ? neg(a.args[1]) : undefined;
}

export const minus = (a: Node, b: Node): Node => plus(a, neg(b));

/** Two exponentials become one, since each alone may overflow where their product does not. */
export function times(a: Node, b: Node): Node {
  if (a.op === "neg") return neg(times(a.args[0], b));
  if (b.op === "neg") return neg(times(a, b.args[0]));
  return a.op === "exp" && b.op === "exp" ? exp(add(a.args[0], b.args[0])) : mul(a, b);
}

export const divide = (a: Node, b: Node): Node => times(a, recip(b));

export function power(base: Node, exponent: Node): Node {
  const simple = exponent.op === "const" ? simplePower(base, exponent.value) : undefined;
  return simple ?? exp(mul(exponent, log(base)));
}

/** baseⁿ, where that needs no logarithm or can have none. */
function simplePower(base: Node, n: number): Node | undefined {
  if (base.op === "const") return constant(base.value ** n);
  if (n === 0) return constant(1);
  if (n === 1) return base;
  if (n === -1) return recip(base);

  // A base of either sign has whole powers too, and they have no logarithm.
  if (base.sign > 0 || !Number.isInteger(n) || Math.abs(n) > MOST_FACTORS) return undefined;
  return n < 0 ? recip(power(base, constant(-n))) : mul(base, power(base, constant(n - 1)));
}
