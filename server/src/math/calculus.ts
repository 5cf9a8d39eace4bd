// Calculus in one positive variable t: the logarithm of a slope, and the inverse of a formula.
import {
  aboveGumbelTail,
  divide,
  exp,
  expm1,
  log,
  log1mexp,
  log1p,
  logAbs,
  logAddExp,
  logExpm1,
  logGamma,
  recip,
} from "./algebra";
import {
  add,
  constant,
  dependsOn,
  mul,
  neg,
  node,
  select,
  signOfProduct,
  sub,
  sum,
  type Node,
  type Op,
  type Sign,
} from "./graph";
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
    logSlope: (u, r) => select(aboveGumbelTail(u), sub(sub(u, r), exp(u)), constant(0)),
    inverse: (r) => select(aboveGumbelTail(r), log(neg(log1mexp(r))), r),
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

/** The u of r = f(u). The incomplete gamma has its shape first. */
const argumentOf = (r: Node): Node => r.args[r.op === "logGammaTail" ? 1 : 0];

/** A `time` node carries its logarithm, and a formula may use either. A signed one has none, and stands in for it. */
const logOfTime = (t: Node): Node => t.args[1] ?? t;

/** Where the logarithm is computed from the age, exp(log t) has been rewritten to the bare age. */
const aliasesOf = (t: Node): Node[] => (logOfTime(t).op === "log" ? [t, t.args[0]] : [t]);

/** A derivative held both plainly and as the logarithm of its size, which survives where the plain one underflows. */
interface Slope {
  plain: Node;
  logSize: Node;
  sign: Sign;
}

function product(inner: Slope, factor: Slope): Slope {
  return {
    plain: mul(factor.plain, inner.plain),
    logSize: sum([factor.logSize, inner.logSize]),
    sign: signOfProduct(factor.sign, inner.sign),
  };
}

/** The sum of one or two slopes. It stays on the log scale only where they are known not to cancel. */
function total([a, b]: readonly Slope[]): Slope {
  if (!b) return a;

  const plain = add(a.plain, b.plain);
  if (a.sign !== 0 && a.sign === b.sign) return { plain, logSize: logAddExp(a.logSize, b.logSize), sign: a.sign };
  return { plain, logSize: logAbs(plain), sign: 0 };
}

/** Slopes in t, by the chain rule. */
class Slopes {
  readonly dependsOnTime: (r: Node) => boolean;
  private readonly known = new Map<Node, Slope>();

  constructor(t: Node) {
    const logT = logOfTime(t);
    this.dependsOnTime = dependsOn([...aliasesOf(t), logT]);
    this.known.set(logT, { plain: recip(t), logSize: neg(logT), sign: 1 });
    for (const age of aliasesOf(t)) this.known.set(age, { plain: constant(1), logSize: constant(0), sign: 1 });
  }

  of(r: Node): Slope {
    const slope = this.known.get(r) ?? this.derive(r);
    this.known.set(r, slope);
    return slope;
  }

  private derive(r: Node): Slope {
    if (r.op === "add") return total(r.args.filter(this.dependsOnTime).map((term) => this.of(term)));
    if (r.op === "mul") {
      const [u, v] = r.args;
      return total([...this.productTerm(u, v), ...this.productTerm(v, u)]);
    }

    if (r.op === "select") return this.ofChoice(r);

    const u = argumentOf(r);
    const rule = MONOTONE[r.op];
    // What has no rule is log |u|; the checker keeps t out of log_gamma.
    if (!rule) return product(this.of(u), { plain: recip(u), logSize: neg(r), sign: u.sign });

    const logSize = rule.logSlope(u, r);
    return product(this.of(u), { plain: mul(constant(rule.sign), exp(logSize)), logSize, sign: rule.sign });
  }

  private ofChoice({ args: [test, ...branches] }: Node): Slope {
    const signs = new Set(branches.filter(this.dependsOnTime).map((branch) => this.of(branch).sign));
    const flat: Slope = { plain: constant(0), logSize: constant(-Infinity), sign: 0 };
    const [a, b] = branches.map((branch) => (this.dependsOnTime(branch) ? this.of(branch) : flat));
    return {
      plain: select(test, a.plain, b.plain),
      logSize: select(test, a.logSize, b.logSize),
      sign: signs.size === 1 ? [...signs][0] : 0,
    };
  }

  /** u′v, unless u′ is zero. */
  private productTerm(u: Node, v: Node): Slope[] {
    if (!this.dependsOnTime(u)) return [];
    return [product(this.of(u), { plain: v, logSize: logAbs(v), sign: v.sign })];
  }
}

/** log |dr/dt|, where `t` is a `time` node. It is NaN where the slope goes against its expected `direction`. */
export function logSlope(root: Node, t: Node, direction: Sign): Node {
  const slopes = new Slopes(t);
  if (!slopes.dependsOnTime(root)) return constant(-Infinity);

  const { plain, logSize, sign } = slopes.of(root);
  if (sign === direction) return logSize;

  const wrongWay = mul(constant(-direction), plain);
  return add(logSize, select(wrongWay, constant(NaN), constant(0)));
}

/** The t at which `root` equals `target`, where t enters the formula once and every step can be undone. */
export function solveFor(root: Node, t: Node, target: Node): Node | undefined {
  const dependsOnTime = dependsOn([t, logOfTime(t)]);

  const solve = (r: Node, value: Node): Node | undefined => {
    if (r === t) return value;
    if (r === logOfTime(t)) return exp(value);

    if (r.op === "add" || r.op === "mul") {
      const [inner, other] = dependsOnTime(r.args[0]) ? r.args : r.args.toReversed();
      if (dependsOnTime(other)) return undefined;
      return solve(inner, r.op === "add" ? sub(value, other) : divide(value, other));
    }

    const inverse = MONOTONE[r.op]?.inverse;
    return inverse && solve(argumentOf(r), inverse(value));
  };
  return dependsOnTime(root) ? solve(root, target) : undefined;
}
