// What must be said beside the calculator's numbers: why one is missing, or should not be trusted.
import { isEstimable } from "../../fitting/delta";
import type { StudyText } from "../../language/check";
import { Problems } from "../../language/problems";
import { listed } from "../../language/wording";
import { warnOfNegativeLives } from "../fit/limits";
import { explainFit } from "../fit/verdict";
import type { Fit } from "../fitted";
import { farOutReason } from "../trust/far-out-words";
import { thinShapesUnder, thinShapeWords } from "../trust/few-failures";
import type { Worked } from "./estimates";
import type { AnswerKind, Question, Remark } from "./sheet";

export const warning = (message: string): Remark => ({ severity: "warning", message });
const info = (message: string): Remark => ({ severity: "info", message });

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const WHY_INFINITE: Record<AnswerKind, string> = {
  share: "",
  life: "Under the fitted model this share never fails.\nAsk about a smaller share.",
  mean: "Some units never fail, or the fitted life has a tail too heavy to average.\nQuote the median or a B-life.",
  rate: "The fitted failure rate has no limit at this age.\nAsk about another age.",
};

/** The warnings that the fit itself gives, such as why there is no maximum. */
export function fitRemarks(fit: Fit, source: StudyText): Remark[] {
  const problems = new Problems();
  explainFit(fit, source, problems);
  warnOfNegativeLives(fit, source, problems);
  return problems.list.map(({ message }) => warning(message));
}

export function priorRemarks(source: StudyText): Remark[] {
  if (source.blocks("bayes").length === 0) return [];
  return [info("These answers use no prior.\nFor a Bayes estimate, choose Add to study, and then Run all.")];
}

/** A lower bound is cautious on a life, and an upper bound on a share or a rate of failure. */
export function optimismRemarks({ bounds, outcome }: Question): Remark[] {
  const advice = "is the best case.\nChoose conservative for the worst case of each.";
  if (bounds === "lower") {
    return [
      warning(`A lower bound on ${outcome === "unreliability" ? "a share failed or " : ""}a failure rate ${advice}`),
    ];
  }
  if (bounds === "upper") {
    return [warning(`An upper bound on ${outcome === "reliability" ? "a share surviving or " : ""}a life ${advice}`)];
  }
  return [];
}

/** What is true of every answer under the same conditions, judged on one of them. */
export function conditionRemarks({ quantity, far }: Worked, fit: Fit, isCalibrated: boolean): Remark[] {
  const thin = thinShapesUnder(quantity, fit, isCalibrated).map(thinShapeWords);
  const remarks = thin.length > 0 ? [warning(`${listed(thin, 3)}.\nQuote the bounds, not the estimates.`)] : [];
  if (far?.stress) remarks.push(warning(farOutReason([{ name: "Every answer", stress: far.stress }], fit.model)));
  return remarks;
}

export const isFarInAge = ({ far }: Worked): boolean => (far?.age ?? far?.disagreement) !== undefined;

/** One remark for all of these that lie far beyond the oldest unit. */
export function farAgeRemarks(named: readonly [string, Worked][], { model }: Fit, unit?: string): Remark[] {
  const judged = named
    .filter(([, worked]) => isFarInAge(worked))
    .map(([name, { far, quantity }]) => ({ ...far, stress: undefined, name, term: quantity }));
  return judged.length > 0 ? [warning(capitalised(farOutReason(judged, model, unit)))] : [];
}

function valueRemark(kind: AnswerKind, { quantity, result }: Worked, { estimate }: Fit): Remark | undefined {
  const { mle, recommended } = result;
  if (!isEstimable(quantity, estimate)) {
    return recommended ? undefined : info("It depends on a parameter that these data cannot determine.");
  }
  if (mle === Infinity) return info(WHY_INFINITE[kind]);
  if (Number.isNaN(mle)) return info("The fitted model has no value here.\nAsk about an age nearer to the data.");
  return recommended ? undefined : warning("No interval could be found here.\nAsk about an age nearer to the data.");
}

export function answerRemarks(kind: AnswerKind, worked: Worked, fit: Fit, unit?: string): Remark[] {
  const onValue = valueRemark(kind, worked, fit);
  return [...(onValue ? [onValue] : []), ...farAgeRemarks([["this answer", worked]], fit, unit)];
}
