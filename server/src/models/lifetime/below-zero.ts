// The part of a life that lies below age 0, as the normal's does. Here a depth is minus an age.
import { AGE, ageRows, LOG_AGE, STRIDE } from "../../families/age-rows";
import { exp, log1mexp } from "../../math/algebra";
import { add, column, constant, input, neg, time, type Node } from "../../math/graph";
import { addJets, compose, scaleJet, type Jet } from "../../math/jet";
import { Kernel, packedLength } from "../../math/kernel";
import { increasingRoot } from "../../math/roots";
import { range } from "../../math/sequences";
import { integrationRows, LOG_AGE_LIMIT } from "./age-integral";
import { SURVIVAL, type JointLifetime } from "./joint-lifetime";
import type { InputPoint } from "./piecewise-integral";

const ONE_ROW = ageRows([1]);

const known = new WeakMap<JointLifetime, BelowZero>();

export function belowZeroOf(joint: JointLifetime): BelowZero {
  const part = known.get(joint) ?? new BelowZero(joint);
  known.set(joint, part);
  return part;
}

class BelowZero {
  /** log S at the depth in the spare input, with derivatives in that too. */
  private readonly atDepth: Kernel;
  /** depth · F: what is integrated over log depth. */
  private readonly integrand: Kernel;

  constructor(private readonly joint: JointLifetime) {
    const { size } = joint;
    const logSurvival = (depth: Node): Node => joint.logTerm(SURVIVAL, time(neg(depth), constant(NaN)));
    const skipZeros = true;
    this.atDepth = new Kernel(() => logSurvival(input(size)), range(size + 1), STRIDE);
    this.integrand = new Kernel(
      () => exp(add(log1mexp(logSurvival(column(AGE))), column(LOG_AGE))),
      range(size),
      STRIDE,
      skipZeros,
    );
  }

  /** The age, 0 or below, at which the log-survival is `target`. */
  ageAt(point: InputPoint, target: Jet): Jet {
    const { size } = this.joint;
    const root = Math.exp(this.logDepthAt(point.values, target.value));
    let depth = scaleJet(point.jets[0], 0, root);
    if (point.order === 0 || root === Infinity) return { ...depth, value: -root };

    // Each Newton step in jet arithmetic makes one more order of the implicit derivatives exact.
    const packed = new Float64Array(packedLength(size + 1, point.order));
    point.values[size] = root;
    this.atDepth.sum(point.order)(point.values, ONE_ROW, 0, STRIDE, packed);
    for (let step = 0; step < point.order; step++) {
      const miss = addJets(compose(packed, [...point.jets, depth]), target, -1);
      depth = addJets(depth, miss, -1 / packed[1 + size]);
    }
    return { ...scaleJet(depth, -1), value: -root };
  }

  /** ∫ F over all ages below 0: what they take from the mean life. */
  lostLife({ values, jets, order }: InputPoint): Jet {
    const halfAsMany = this.logDepthAt(values, this.logSurvivalAt(values, 0) / 2);
    if (!Number.isFinite(halfAsMany)) return scaleJet(jets[0], 0);

    const bulk = { centre: halfAsMany, width: 1 };
    const rows = integrationRows(this.integrand.each(), values, -LOG_AGE_LIMIT, LOG_AGE_LIMIT, bulk);
    const packed = new Float64Array(packedLength(this.joint.size, order));
    this.integrand.sum(order)(values, rows, 0, rows.length, packed);
    return compose(packed, jets);
  }

  private logSurvivalAt(values: Float64Array, depth: number): number {
    const out = new Float64Array(1);
    values[this.joint.size] = depth;
    this.atDepth.each()(values, ONE_ROW, 0, STRIDE, out);
    return out[0];
  }

  private logDepthAt(values: Float64Array, logSurvival: number): number {
    if (logSurvival === 0) return Infinity;
    return increasingRoot((logDepth) => this.logSurvivalAt(values, Math.exp(logDepth)) - logSurvival, 0);
  }
}
