// A copula's strength, in its three measures: its own theta, Kendall's tau, and the unbounded input that is fitted.
import type { CopulaKind, CopulaSetting } from "../../language/study";
import { LOGIT, type Link } from "../../math/link";
import { increasingRoot } from "../../math/roots";
import { logit } from "../../math/special";

/** The input is logit(tau) for Clayton and Gumbel, log(theta) for Frank, and theta itself for signed Frank. */
export type CopulaForm = "clayton" | "gumbel" | "frank" | "signed_frank";

/** Below this theta, Frank's tau comes from its Taylor series. */
const SMALL_THETA = 0.2;
/** Terms of the Debye series are left out once they are below e to the minus this. */
const DEBYE_REACH = 40;
/** The step of the central differences that give the derivatives of Frank's tau. */
const STEP = 1e-3;
const LARGEST_THETA = 1e15;
const LARGEST_LOG_THETA = 700;
const ROOT_TOLERANCE = 1e-15;

/** Frank's copula allows negative dependence between two causes only. */
export function copulaForm({ kind }: CopulaSetting, causes: number): CopulaForm {
  return kind === "frank" && causes === 2 ? "signed_frank" : kind;
}

/** From the copula's input to tau. */
export function tauLink(form: CopulaForm): Link {
  return form === "clayton" || form === "gumbel" ? LOGIT : frankLink(form === "signed_frank");
}

/** The tau of a copula whose strength is given. */
export function givenTau({ kind, reciprocal, given }: CopulaSetting): number | undefined {
  if (given?.name !== "theta") return given?.value;
  return tauAt(kind, reciprocal ? 1 / given.value : given.value);
}

/** The input of a copula whose strength is given. */
export function givenInput(copula: CopulaSetting, form: CopulaForm): number {
  const { kind, given } = copula;
  if (kind === "frank" && given?.name === "theta") return form === "frank" ? Math.log(given.value) : given.value;

  const tau = givenTau(copula) ?? NaN;
  return kind === "frank" ? tauLink(form).forward(tau) : logit(tau);
}

function tauAt(kind: CopulaKind, theta: number): number {
  switch (kind) {
    case "clayton":
      return theta / (theta + 2);
    case "gumbel":
      return 1 - 1 / theta;
    case "frank":
      return frankTau(theta);
  }
}

/** τ = 1 − 4(1 − D₁(θ))/θ, with the Debye function D₁ by its exponential series. */
function frankTau(theta: number): number {
  if (theta < 0) return -frankTau(-theta);
  if (theta < SMALL_THETA) return theta / 9 - theta ** 3 / 900 + theta ** 5 / 52920 - theta ** 7 / 2721600;
  if (theta === Infinity) return 1;

  let integral = Math.PI ** 2 / 6;
  for (let k = Math.ceil(DEBYE_REACH / theta); k >= 1; k--) {
    integral -= Math.exp(-k * theta) * (theta / k + 1 / (k * k));
  }
  return 1 - 4 / theta + (4 * integral) / theta ** 2;
}

function frankLink(signed: boolean): Link {
  const inverse = (u: number): number => frankTau(signed ? u : Math.exp(u));
  const largestInput = signed ? LARGEST_THETA : LARGEST_LOG_THETA;

  return {
    lower: signed ? -1 : 0,
    upper: 1,
    inverse,
    forward: (tau) => increasingRoot((u) => inverse(u) - tau, 0, largestInput, ROOT_TOLERANCE),
    slope: (u) => (inverse(u + STEP) - inverse(u - STEP)) / (2 * STEP),
    bend: (u) => (inverse(u + STEP) - 2 * inverse(u) + inverse(u - STEP)) / (STEP * STEP),
  };
}
