// Archimedean copulas on the survival functions, written in log-survivals so that far tails keep their digits.
import {
  divide,
  exp,
  log,
  log1mexp,
  logAddExp,
  logAddExpm1,
  logExpm1,
  plainLog1mexp,
  softplus,
} from "../../math/algebra";
import { add, constant, mul, neg, select, sub, sum, type Node } from "../../math/graph";
import type { CopulaForm } from "./kendall-tau";

export interface Joint {
  /** log C(u), where u_j is the survival of cause j. */
  logSurvival: Node;
  /** log ∂C/∂u_j, for each cause. */
  logPartial: Node[];
}

/** A cause that cannot have acted yet may have a cumulative hazard of exactly 0, which has no logarithm. */
const LEAST_HAZARD = 1e-300;

/** Joins the causes' log-survivals. Without a form they are independent, and the copula's `input` is not used. */
export function joint(form: CopulaForm | undefined, logS: Node[], input: Node): Joint {
  switch (form) {
    case undefined:
      return independent(logS);
    case "clayton":
      return clayton(logS, input);
    case "gumbel":
      return gumbel(logS, input);
    case "frank":
      return positiveFrank(logS, input);
    case "signed_frank":
      return signedFrank(logS, input);
  }
}

/** C = Π u. */
function independent(logS: Node[]): Joint {
  return {
    logSurvival: sum(logS),
    logPartial: logS.map((_, j) => sum(logS.toSpliced(j, 1))),
  };
}

/** C = (Σ u^−θ − d + 1)^(−1/θ), with θ = 2τ/(1 − τ). */
function clayton(logS: Node[], logitTau: Node): Joint {
  const theta = mul(constant(2), exp(logitTau));
  const logPowers = logS.map((logU) => neg(mul(theta, logU)));
  const logTotal = logPowers.reduce((a, b) => logAddExpm1(a, b));
  const logSurvival = neg(divide(logTotal, theta));

  return {
    logSurvival,
    logPartial: logS.map((logU) => mul(add(constant(1), theta), sub(logSurvival, logU))),
  };
}

/** C = exp(−(Σ H^θ)^(1/θ)), with H = −log u and θ = 1/(1 − τ). */
function gumbel(logS: Node[], logitTau: Node): Joint {
  const thetaLessOne = exp(logitTau);
  const theta = add(constant(1), thetaLessOne);
  const logH = logS.map(logCumulativeHazard);
  const logTotal = logH.map((each) => mul(theta, each)).reduce((a, b) => logAddExp(a, b));
  const logJointH = divide(logTotal, theta);
  const logSurvival = neg(exp(logJointH));

  return {
    logSurvival,
    logPartial: logS.map((logU, j) => add(sub(logSurvival, logU), mul(thetaLessOne, sub(logH[j], logJointH)))),
  };
}

function logCumulativeHazard(logSurvival: Node): Node {
  const hazardIsExponential = logSurvival.op === "neg" && logSurvival.args[0].op === "exp";
  return log(hazardIsExponential ? neg(logSurvival) : sub(constant(LEAST_HAZARD), logSurvival));
}

/** C = −log(1 − R)/θ, with R = Π(1 − e^(−θu)) / (1 − e^(−θ))^(d − 1). */
function positiveFrank(logS: Node[], logTheta: Node): Joint {
  const thetaU = logS.map((logU) => exp(add(logTheta, logU)));
  const logFactors = thetaU.map((each) => log1mexp(neg(each)));
  const logNumerator = sum(logFactors);
  const logDenominator = mul(constant(logS.length - 1), log1mexp(neg(exp(logTheta))));
  const logR = sub(logNumerator, logDenominator);
  const logOneLessR = plainLog1mexp(logR);

  return {
    logSurvival: sub(log(neg(logOneLessR)), logTheta),
    logPartial: logFactors.map((logFactor, j) => sub(sub(sub(logR, logFactor), logOneLessR), thetaU[j])),
  };
}

/** For two causes and θ = −s: C = log(1 + R)/s, with R = Π(e^(su) − 1) / (e^s − 1). */
function negativeFrank(logS: Node[], logSize: Node): Joint {
  const sizeU = logS.map((logU) => exp(add(logSize, logU)));
  const logR = sub(sum(sizeU.map(logExpm1)), logExpm1(exp(logSize)));
  const logOnePlusR = softplus(logR);

  return {
    logSurvival: sub(log(logOnePlusR), logSize),
    logPartial: sizeU.map((each) => sub(sub(logR, log1mexp(neg(each))), logOnePlusR)),
  };
}

function signedFrank(logS: Node[], theta: Node): Joint {
  const positive = positiveFrank(logS, log(theta));
  const negative = negativeFrank(logS, log(neg(theta)));

  return {
    logSurvival: select(theta, positive.logSurvival, negative.logSurvival),
    logPartial: positive.logPartial.map((each, j) => select(theta, each, negative.logPartial[j])),
  };
}
