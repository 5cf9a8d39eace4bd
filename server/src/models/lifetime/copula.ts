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
import { increasingRoot } from "../../math/roots";
import { logit } from "../../math/special";
import type { CopulaSetting } from "../../language/study";
import { LOGIT, type Link } from "../../math/link";

/** The input is logit(tau) for Clayton and Gumbel, log(theta) for Frank, and theta itself for Frank with two causes. */
export type CopulaForm = "clayton" | "gumbel" | "frank" | "signed_frank";

export interface Joint {
  logSurvival: Node;
  /** log ∂C/∂u_j, for each cause. */
  logPartial: Node[];
}

function clayton(logS: Node[], input: Node): Joint {
  const theta = mul(constant(2), exp(input));
  const logSurvival = neg(
    divide(
      logS.map((each) => neg(mul(theta, each))).reduce((a, b) => logAddExpm1(a, b)),
      theta,
    ),
  );
  return { logSurvival, logPartial: logS.map((each) => mul(add(constant(1), theta), sub(logSurvival, each))) };
}

function gumbel(logS: Node[], input: Node): Joint {
  const excess = exp(input);
  const theta = add(constant(1), excess);
  // A cause that cannot have acted yet may have a hazard of exactly 0, which has no logarithm.
  const logH = logS.map((each) =>
    log(each.op === "neg" && each.args[0].op === "exp" ? neg(each) : sub(constant(1e-300), each)),
  );
  const logTotal = divide(
    logH.map((each) => mul(theta, each)).reduce((a, b) => logAddExp(a, b)),
    theta,
  );
  const logSurvival = neg(exp(logTotal));
  return {
    logSurvival,
    logPartial: logS.map((each, j) => add(sub(logSurvival, each), mul(excess, sub(logH[j], logTotal)))),
  };
}

function positiveFrank(logS: Node[], logTheta: Node): Joint {
  const scaled = logS.map((each) => exp(add(logTheta, each)));
  const parts = scaled.map((each) => log1mexp(neg(each)));
  const joined = sub(sum(parts), mul(constant(logS.length - 1), log1mexp(neg(exp(logTheta)))));
  const rest = plainLog1mexp(joined);
  return {
    logSurvival: sub(log(neg(rest)), logTheta),
    logPartial: parts.map((part, j) => sub(sub(sub(joined, part), rest), scaled[j])),
  };
}

function negativeFrank(logS: Node[], logSize: Node): Joint {
  const scaled = logS.map((each) => exp(add(logSize, each)));
  const joined = sub(sum(scaled.map(logExpm1)), logExpm1(exp(logSize)));
  const rest = softplus(joined);
  return {
    logSurvival: sub(log(rest), logSize),
    logPartial: scaled.map((each) => sub(sub(joined, log1mexp(neg(each))), rest)),
  };
}

export function joint(form: CopulaForm | undefined, logS: Node[], input: Node): Joint {
  switch (form) {
    case undefined:
      return { logSurvival: sum(logS), logPartial: logS.map((_, j) => sum(logS.filter((_other, k) => k !== j))) };
    case "clayton":
      return clayton(logS, input);
    case "gumbel":
      return gumbel(logS, input);
    case "frank":
      return positiveFrank(logS, input);
    case "signed_frank": {
      const above = positiveFrank(logS, log(input));
      const below = negativeFrank(logS, log(neg(input)));
      return {
        logSurvival: select(input, above.logSurvival, below.logSurvival),
        logPartial: above.logPartial.map((each, j) => select(input, each, below.logPartial[j])),
      };
    }
  }
}

/** τ = 1 − 4(1 − D₁(θ))/θ, with the Debye function by its exponential series, or the Taylor series of τ near 0. */
function frankTau(theta: number): number {
  if (theta < 0) return -frankTau(-theta);
  if (theta < 0.2) return theta / 9 - theta ** 3 / 900 + theta ** 5 / 52920 - theta ** 7 / 2721600;
  if (theta === Infinity) return 1;
  let integral = Math.PI ** 2 / 6;
  for (let k = Math.ceil(40 / theta); k >= 1; k--) integral -= Math.exp(-k * theta) * (theta / k + 1 / (k * k));
  return 1 - 4 / theta + (4 * integral) / theta ** 2;
}

function frankLink(signed: boolean): Link {
  const inverse = (u: number): number => frankTau(signed ? u : Math.exp(u));
  const h = 1e-3;
  return {
    lower: signed ? -1 : 0,
    upper: 1,
    inverse,
    forward: (tau) => increasingRoot((u) => inverse(u) - tau, 0, signed ? 1e15 : 700, 1e-15),
    slope: (u) => (inverse(u + h) - inverse(u - h)) / (2 * h),
    bend: (u) => (inverse(u + h) - 2 * inverse(u) + inverse(u - h)) / (h * h),
  };
}

export const copulaForm = (copula: CopulaSetting, causes: number): CopulaForm =>
  copula.kind === "frank" && causes === 2 ? "signed_frank" : copula.kind;

/** From the copula's input to tau. */
export const tauLink = (form: CopulaForm): Link =>
  form === "clayton" || form === "gumbel" ? LOGIT : frankLink(form === "signed_frank");

/** The tau of a copula whose strength is given. */
export function givenTau({ kind, reciprocal, given }: CopulaSetting): number | undefined {
  if (given?.name !== "theta") return given?.value;
  const theta = reciprocal ? 1 / given.value : given.value;
  return kind === "frank" ? frankTau(theta) : kind === "gumbel" ? 1 - 1 / theta : theta / (theta + 2);
}

export function givenInput(copula: CopulaSetting, form: CopulaForm): number {
  const { given } = copula;
  const tau = givenTau(copula) ?? NaN;
  if (copula.kind !== "frank") return logit(tau);
  return given?.name !== "theta" ? tauLink(form).forward(tau) : form === "frank" ? Math.log(given.value) : given.value;
}
