// The life functions of a `report`, with their exact derivatives in x.
import {
  addJets,
  compose,
  constantJet,
  expJet,
  formJet,
  isConstant,
  logJet,
  mulJets,
  scaleJet,
  type Jet,
} from "../../math/jet";
import { packedLength, type Order } from "../../math/kernel";
import { STRIDE } from "../../families/family";
import { LOG_AGE_LIMIT } from "./joint-lifetime";
import type { LifetimeAtStress } from "./model";

const ONE_ROW = Float64Array.of(1, 1, 0);

/** One view at one point, for a unit that has reached the age `given`. */
export class LifeFunctions {
  private readonly inputs: Float64Array;
  private readonly jets: Jet[];

  constructor(
    private readonly view: LifetimeAtStress,
    private readonly given: number,
    private readonly x: Float64Array,
    private readonly order: Order,
  ) {
    this.inputs = view.inputsAt(x);
    this.jets = view.forms.map((form) => formJet(form, x, order));
  }

  private constant(value: number): Jet {
    return constantJet(value, this.x.length, this.order);
  }

  private packedAt(set: number, logAge: number): Float64Array {
    const { joint: law } = this.view;
    const packed = new Float64Array(packedLength(law.size + 1, this.order));
    this.inputs[law.size] = logAge;
    law.atAge(set).sum(this.order)(this.inputs, ONE_ROW, 0, STRIDE, packed);
    return packed;
  }

  /** log S for set 0, else the log sub-density. */
  private logTerm(set: number, logAge: Jet): Jet {
    return set === 0 && logAge.value === -Infinity
      ? this.constant(0)
      : compose(this.packedAt(set, logAge.value), [...this.jets, logAge]);
  }

  private logSurvivalToGiven(): Jet {
    return this.logTerm(0, this.constant(Math.log(this.given)));
  }

  logCumulativeHazard(t: Jet): Jet {
    if (t.value <= this.given) return this.constant(t.value === this.given ? -Infinity : NaN);
    const hazard = addJets(this.logSurvivalToGiven(), this.logTerm(0, logJet(t)), -1);
    return hazard.value <= 0 ? this.constant(-Infinity) : logJet(hazard);
  }

  logHazard(t: Jet): Jet {
    if (t.value !== 0) {
      return addJets(this.logTerm(this.view.joint.allCauses, logJet(t)), this.logTerm(0, logJet(t)), -1);
    }
    // At age 0 the hazard is its limit, which is 0 or infinite unless it has stopped changing.
    const [nearer, near] = [1e-300, 1e-150].map((age) => this.logHazard(this.constant(age)));
    return Math.abs(nearer.value - near.value) < 1e-9
      ? near
      : this.constant(nearer.value > near.value ? Infinity : -Infinity);
  }

  logQuantile(p: Jet): Jet {
    const { joint: law } = this.view;
    const rest = scaleJet(p, -1, 1);
    const target = addJets(this.logSurvivalToGiven(), { ...logJet(rest), value: Math.log1p(-p.value) });
    const root = law.logAgeAt(this.inputs, -target.value);
    if (this.order === 0 || !Number.isFinite(root)) return this.constant(root);
    // Each Newton step in jet arithmetic makes one more order of the implicit derivatives exact.
    const packed = this.packedAt(0, root);
    const slope = packed[1 + law.size];
    let logAge = this.constant(root);
    for (let step = 0; step < this.order; step++) {
      logAge = addJets(logAge, addJets(compose(packed, [...this.jets, logAge]), target, -1), -1 / slope);
    }
    return { ...logAge, value: root };
  }

  /** ∫ S or ∫ g from `given` to a log age, over the chance of reaching `given`. `extra` adds rows to the sum. */
  private integral(set: number, to: number, extra: number[] = []): Jet {
    const { joint: law } = this.view;
    const { inputs } = this;
    const bulk = law.bulk(inputs, this.given);
    const packed = new Float64Array(packedLength(law.size, this.order));
    for (const rows of [
      law.nodes(inputs, set, Math.log(this.given), to, { ...bulk, centre: Math.min(bulk.centre, to) }),
      Float64Array.from(extra),
    ]) {
      law.integrand(set).sum(this.order)(inputs, rows, 0, rows.length, packed);
    }
    return this.conditional(compose(packed, this.jets));
  }

  /** From a chance that has been divided by the value of S(given), to one whose derivatives allow for that too. */
  private conditional(divided: Jet): Jet {
    return this.given > 0
      ? mulJets(divided, expJet({ ...scaleJet(this.logSurvivalToGiven(), -1), value: 0 }))
      : divided;
  }

  private givenExp(logChance: Jet): Jet {
    return expJet(addJets(logChance, this.logSurvivalToGiven(), -1));
  }

  /** Infinite where the survival falls no faster than 1/t. */
  logMean(): Jet {
    const slope = [NaN];
    const far = LOG_AGE_LIMIT - 50;
    const hazard = this.view.joint.hazardAt(this.inputs, far, slope);
    const heavy = hazard < far + 100;
    if (heavy && slope[0] <= 1 + 1e-9) return this.constant(Infinity);
    // What lies beyond the last age is the rest of a power law.
    return logJet(
      scaleJet(this.integral(0, far, heavy ? [1 / (slope[0] - 1), Math.exp(far), far] : []), 1, this.given),
    );
  }

  private incidence(set: number, t: Jet): Jet {
    const logAge = logJet(t);
    const within = this.integral(set, logAge.value);
    if (isConstant(t)) return within;
    // An upper limit that moves with x: the midpoint rule over the move is exact to second order.
    const move = scaleJet(logAge, 1, -logAge.value);
    const middle = scaleJet(move, 0.5, logAge.value);
    return addJets(within, mulJets(move, this.givenExp(addJets(this.logTerm(set, middle), middle))));
  }

  /** `cause` is an index among the view's own causes. */
  logitIncidence(cause: number, t: Jet): Jet {
    if (t.value <= this.given) return this.constant(t.value === this.given ? -Infinity : NaN);
    const own = this.incidence(1 << cause, t);
    const others = this.view.joint.allCauses & ~(1 << cause);
    if (own.value < 0.99) return addJets(logJet(own), logJet(scaleJet(own, -1, 1)), -1);
    // Near 1, the complement is computed directly.
    const alive = t.value === Infinity ? this.constant(0) : this.givenExp(this.logTerm(0, logJet(t)));
    const rest = others === 0 ? alive : addJets(alive, this.incidence(others, t));
    return rest.value > 0 ? addJets(logJet(own), logJet(rest), -1) : this.constant(Infinity);
  }
}
