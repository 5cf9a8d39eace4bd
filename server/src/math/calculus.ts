// Calculus in one positive variable t: the logarithm of a slope, and the inverse of a formula.
import {
  divide,
  exp,
  expm1,
  GUMBEL_TAIL,
  log,
  log1mexp,
  log1p,
  logAbs,
  logAddExp,
  logExpm1,
  logGamma,
  recip,
} from "./algebra";
import { add, constant, dependsOn, mul, neg, node, select, sub, sum, type Node, type Op, type Sign } from "./graph";
import { LOG_ROOT_TWO_PI } from "./special";

/** A monotone r = f(u): its direction, log |f′(u)|, and u from r. */
interface Monotone {
  sign: Sign;
  logSlope(u: Node, r: Node): Node;
  inverse?(r: Node): Node;
}

const MONOTONE: Partial<Record<Op, Monotone>> = {
  neg: { sign: -1, logSlope: () => constant(0), inverse: neg },
  recip: { sign: -1, logSlope: (u) => mul(constant(-2), logAbs(u)), inverse: recip },
  sqrt: { sign: 1, logSlope: (_, r) => neg(add(constant(Math.LN2), log(r))), inverse: (r) => mul(r, r) },
  exp: { sign: 1, logSlope: (u) => u, inverse: log },
  expm1: { sign: 1, logSlope: (u) => u, inverse: log1p },
  log: { sign: 1, logSlope: (_, r) => neg(r), inverse: exp },
  log1p: { sign: 1, logSlope: (_, r) => neg(r), inverse: expm1 },
  softplus: { sign: 1, logSlope: sub, inverse: logExpm1 },
  log1mexp: { sign: -1, logSlope: sub, inverse: log1mexp },
  logGumbelCdf: {
    sign: 1,
    logSlope: (u, r) => select(sub(u, constant(GUMBEL_TAIL)), sub(sub(u, r), exp(u)), constant(0)),
    inverse: (r) => select(sub(r, constant(GUMBEL_TAIL)), log(neg(log1mexp(r))), r),
  },
  logNormalCdf: {
    sign: 1,
    logSlope: (z, r) => sum([mul(constant(-0.5), mul(z, z)), constant(-LOG_ROOT_TWO_PI), neg(r)]),
    inverse: (r) => node("logNormalCdfInverse", [r]),
  },
  logGammaTail: {
    sign: -1,
    logSlope: (y, r) => sum([mul(r.args[0], y), neg(exp(y)), neg(logGamma(r.args[0])), neg(r)]),
  },
};

const argumentOf = (r: Node): Node => r.args[r.op === "logGammaTail" ? 1 : 0];

/** A derivative held both plainly and as the logarithm of its size, which survives where the plain one underflows. */
interface Slope {
  plain: Node;
  log: Node;
  sign: Sign;
}

/** log |dr/dt|, by the chain rule on the log scale. `t` is a `time` node. It is NaN where the slope goes against the `direction` that it should have. */
export function logSlope(root: Node, t: Node, direction: Sign): Node {
  const logT = t.args[1];
  const depends = dependsOn([t, logT]);
  const known = new Map<Node, Slope>([
    [t, { plain: constant(1), log: constant(0), sign: 1 }],
    [logT, { plain: recip(t), log: neg(logT), sign: 1 }],
  ]);
  const scaled = (inner: Slope, plain: Node, logSize: Node, sign: Sign): Slope => ({
    plain: mul(plain, inner.plain),
    log: sum([logSize, inner.log]),
    sign: (sign * inner.sign || 0) as Sign,
  });
  const joined = ([a, b]: Slope[]): Slope => {
    if (!b) return a;
    const plain = add(a.plain, b.plain);
    return a.sign !== 0 && a.sign === b.sign
      ? { plain, log: logAddExp(a.log, b.log), sign: a.sign }
      : { plain, log: logAbs(plain), sign: 0 };
  };
  const make = (r: Node): Slope => {
    if (r.op === "add") return joined(r.args.filter(depends).map(slope));
    if (r.op === "mul") {
      return joined(
        [r.args, [r.args[1], r.args[0]]]
          .filter(([u]) => depends(u))
          .map(([u, v]) => scaled(slope(u), v, logAbs(v), v.sign)),
      );
    }
    const u = argumentOf(r);
    const rule = MONOTONE[r.op];
    // What is left is log |u|; the checker keeps t out of log_gamma.
    if (!rule) return scaled(slope(u), recip(u), neg(r), u.sign);
    const logSize = rule.logSlope(u, r);
    return scaled(slope(u), mul(constant(rule.sign), exp(logSize)), logSize, rule.sign);
  };
  const slope = (r: Node): Slope => {
    let found = known.get(r);
    if (!found) known.set(r, (found = make(r)));
    return found;
  };
  if (!depends(root)) return constant(-Infinity);
  const { plain, log: logSize, sign } = slope(root);
  return sign === direction
    ? logSize
    : add(logSize, select(mul(constant(-direction), plain), constant(NaN), constant(0)));
}

/** The t at which `root` equals `target`, where t enters the formula once and every step can be undone. */
export function solveFor(root: Node, t: Node, target: Node): Node | undefined {
  const depends = dependsOn([t, t.args[1]]);
  let value = target;
  for (let r = root; depends(r);) {
    if (r === t) return value;
    if (r === t.args[1]) return exp(value);
    if (r.op === "add" || r.op === "mul") {
      const [inner, other] = depends(r.args[0]) ? r.args : [r.args[1], r.args[0]];
      if (depends(other)) return undefined;
      value = r.op === "add" ? sub(value, other) : divide(value, other);
      r = inner;
    } else {
      const inverse = MONOTONE[r.op]?.inverse;
      if (!inverse) return undefined;
      value = inverse(value);
      r = argumentOf(r);
    }
  }
  return undefined;
}
