// Exact first and second derivatives of a graph in its inputs, as further nodes of the same graph.
import { exp, GUMBEL_TAIL, recip } from "./algebra";
import { add, constant, is, mul, neg, node, select, sub, type Node, type Unary } from "./graph";

/**
 * For r = f(u): `slope` is f′(u), and `bend` is the derivative of log |f′(u)|, from those of u and r. Then
 * r_ij = f′·u_ij + bend_i·r_j, a form that never squares f′ and so does not overflow far out in a tail.
 */
interface Rule {
  slope(r: Node, u: Node): Node;
  bend(du: Node, dr: Node, r: Node, u: Node): Node;
}

const LOG: Rule = { slope: (_, u) => recip(u), bend: (_, dr) => neg(dr) };

const RULES: Record<Exclude<Unary, "logGamma">, Rule> = {
  recip: { slope: (r) => neg(mul(r, r)), bend: (du, _, r) => mul(constant(-2), mul(du, r)) },
  sqrt: { slope: (r) => mul(constant(0.5), recip(r)), bend: (_, dr, r) => neg(mul(dr, recip(r))) },
  exp: { slope: (r) => r, bend: (du) => du },
  expm1: { slope: (r) => add(r, constant(1)), bend: (du) => du },
  log: LOG,
  logAbs: LOG,
  log1p: { slope: (_, u) => recip(add(u, constant(1))), bend: LOG.bend },
  softplus: { slope: (r) => node("softplusSlope", r.args), bend: sub },
  log1mexp: { slope: (r) => node("log1mexpSlope", r.args), bend: sub },
  logGumbelCdf: {
    slope: (r, y) => {
      const x = neg(r.args[1]);
      return select(
        sub(y, constant(GUMBEL_TAIL)),
        mul(x, node("log1mexpSlope", [x, node("nearExp", [x])])),
        constant(1),
      );
    },
    bend: (du, dr, r) => sub(mul(du, sub(constant(1), r.args[1])), dr),
  },
  logNormalCdf: {
    slope: (r, z) => node("logNormalCdfSlope", [z, r]),
    bend: (du, dr, _, z) => neg(add(mul(z, du), dr)),
  },
};

/** For log Q(k, eʸ): the derivative in y, and the derivatives of its logarithm in k and in y. */
function gammaTail(r: Node): { byY: Node; bendK: Node; bendY: Node } {
  const [k, y] = r.args;
  const byY = neg(exp(sub(sub(sub(mul(k, y), exp(y)), node("logGamma", [k])), r)));
  return {
    byY,
    bendK: sub(sub(y, node("digamma", [k])), node("logGammaTail1", r.args)),
    bendY: sub(sub(k, exp(y)), byY),
  };
}

/** Once eᵘ has underflowed, log(1 − eᵘ) is flat, even if u and its derivatives have overflowed. */
const unlessFlat = (r: Node, derivative: Node): Node =>
  r.op === "log1mexp" ? select(add(r.args[0], constant(746)), derivative, constant(0)) : derivative;

export class Derivatives {
  private readonly known = new Map<string, Node>();

  first(r: Node, i: number): Node {
    return this.remember(`${r.id} ${i}`, () => this.makeFirst(r, i));
  }

  second(r: Node, i: number, j: number): Node {
    if (is(this.first(r, i), 0) || is(this.first(r, j), 0)) return constant(0);
    return this.remember(`${r.id} ${i} ${j}`, () => this.makeSecond(r, i, j));
  }

  private remember(key: string, make: () => Node): Node {
    let found = this.known.get(key);
    if (!found) this.known.set(key, (found = make()));
    return found;
  }

  private makeFirst(r: Node, i: number): Node {
    const [u, v, w] = r.args;
    const d = (a: Node): Node => this.first(a, i);
    switch (r.op) {
      case "const":
      case "column":
        return constant(0);
      case "input":
        return constant(r.value === i ? 1 : 0);
      case "time":
        return d(u);
      case "neg":
        return neg(d(u));
      case "add":
        return add(d(u), d(v));
      case "mul":
        return add(mul(d(u), v), mul(u, d(v)));
      case "select":
        return select(u, d(v), d(w));
      case "logAddExp":
      case "logAddExpm1":
        return add(mul(exp(sub(u, r)), d(u)), mul(exp(sub(v, r)), d(v)));
      case "logGamma":
        return mul(node("digamma", [u]), d(u));
      case "logGammaTail":
        return add(mul(node("logGammaTail1", r.args), d(u)), mul(gammaTail(r).byY, d(v)));
      default:
        return unlessFlat(r, mul(RULES[r.op as keyof typeof RULES].slope(r, u), d(u)));
    }
  }

  private makeSecond(r: Node, i: number, j: number): Node {
    const [u, v, w] = r.args;
    const di = (a: Node): Node => this.first(a, i);
    const dj = (a: Node): Node => this.first(a, j);
    const dd = (a: Node): Node => this.second(a, i, j);
    switch (r.op) {
      case "input":
        return constant(0);
      case "time":
        return dd(u);
      case "neg":
        return neg(dd(u));
      case "add":
        return add(dd(u), dd(v));
      case "mul":
        return add(add(mul(dd(u), v), mul(u, dd(v))), add(mul(di(u), dj(v)), mul(dj(u), di(v))));
      case "select":
        return select(u, dd(v), dd(w));
      case "logAddExp":
      case "logAddExpm1": {
        const part = (a: Node): Node =>
          add(mul(exp(sub(a, r)), dd(a)), mul(mul(exp(sub(a, r)), dj(a)), sub(di(a), di(r))));
        return add(part(u), part(v));
      }
      case "logGamma":
        return add(mul(node("digamma", [u]), dd(u)), mul(node("trigamma", [u]), mul(di(u), dj(u))));
      case "logGammaTail": {
        const { byY, bendK, bendY } = gammaTail(r);
        const inK = add(
          mul(node("logGammaTail1", r.args), dd(u)),
          mul(node("logGammaTail2", r.args), mul(di(u), dj(u))),
        );
        const mixed = mul(bendK, add(mul(di(u), dj(v)), mul(dj(u), di(v))));
        return add(inK, mul(byY, add(add(dd(v), mixed), mul(bendY, mul(di(v), dj(v))))));
      }
      default: {
        const rule = RULES[r.op as keyof typeof RULES];
        return unlessFlat(r, add(mul(rule.slope(r, u), dd(u)), mul(rule.bend(di(u), di(r), r, u), dj(r))));
      }
    }
  }
}
