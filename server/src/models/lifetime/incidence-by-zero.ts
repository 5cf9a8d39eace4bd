// The chance of having failed from some causes by age 0, for a life that can.
import { ageRows, STRIDE } from "../../families/age-rows";
import { addJets, compose, expJet, mulJets, scaleJet, type Jet } from "../../math/jet";
import { packedLength } from "../../math/kernel";
import { SURVIVAL, type JointLifetime } from "./joint-lifetime";
import type { InputPoint } from "./piecewise-integral";

const AT_ZERO = ageRows([0]);

/** Units that two causes have failed by then are shared out as the others are. */
export function incidenceByZero(joint: JointLifetime, { values, jets, order }: InputPoint, set: number): Jet {
  const logTerm = (of: number): Jet => {
    const packed = new Float64Array(packedLength(joint.size, order));
    joint.term(of).sum(order)(values, AT_ZERO, 0, STRIDE, packed);
    return compose(packed, jets);
  };

  const own = logTerm(set);
  if (!(own.value > -Infinity)) return scaleJet(jets[0], 0);

  const logSurvival = logTerm(SURVIVAL);
  const failed = { ...scaleJet(expJet(logSurvival), -1), value: -Math.expm1(logSurvival.value) };
  return mulJets(failed, expJet(addJets(own, logTerm(joint.allCauses), -1)));
}
