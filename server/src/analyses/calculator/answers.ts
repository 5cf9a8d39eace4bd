// An estimate as the answer to a question, in the words and digits of the summary.
import { toJson, type EstimateResult } from "../../api/results";
import type { Fit } from "../fitted";
import { NumberStyle, supportedDigits, type Dimension } from "../summary/numbers";
import { methodWords, rangeWords, recommendedRange } from "../summary/ranges";
import { isWorked, type Working } from "./estimates";
import { fitFactor } from "./fit-rate";
import type { NamedFormula } from "./formulas";
import { methodNote } from "./method-note";
import { answerRemarks, warning } from "./remarks";
import type { Answer, AnswerKind } from "./sheet";

export interface Setting {
  fit: Fit;
  level: number;
  unit?: string;
}

const DIMENSIONS: Record<AnswerKind, Dimension> = { share: "share", life: "time", mean: "time", rate: "rate" };

const LABELS: Record<AnswerKind, string> = { share: "the share", life: "the age", mean: "the mean", rate: "the rate" };

export function noteOn(answers: Record<AnswerKind, Answer>): string {
  const kinds = Object.keys(LABELS) as AnswerKind[];
  return methodNote(kinds.map((kind) => ({ label: LABELS[kind], method: answers[kind].method })));
}

export function styleOf(dimension: Dimension, result: EstimateResult, unit?: string): NumberStyle {
  return new NumberStyle(dimension, supportedDigits(result.mle, recommendedRange(result)?.ends ?? [NaN, NaN]), unit);
}

function valueWords(kind: AnswerKind, { mle }: EstimateResult, style: NumberStyle): string {
  if (Number.isNaN(mle)) return "No estimate";
  if (mle < Infinity) return style.withUnit(mle);
  return kind === "life" ? "Never" : "Infinite";
}

/** With no failures there is no estimate, but there may be a bound. */
function rateInFit(result: EstimateResult, unit?: string): Answer["converted"] {
  const factor = fitFactor(unit);
  if (!factor || result.mle === Infinity) return undefined;

  const style = styleOf("plain", result);
  const range = recommendedRange(result);
  const ends = range && rangeWords({ ...range, ends: [factor * range.ends[0], factor * range.ends[1]] }, style);
  if (Number.isNaN(result.mle)) return ends ? { value: `${ends} FIT` } : undefined;
  return { value: `${style.bare(factor * result.mle)} FIT`, range: ends };
}

export function answerOf(kind: AnswerKind, formula: NamedFormula, working: Working, setting: Setting): Answer {
  if (!isWorked(working)) return { ...formula, value: "No answer", remarks: [warning(working.refusal)] };

  const { fit, level, unit } = setting;
  const { result } = working;
  const style = styleOf(DIMENSIONS[kind], result, unit);
  const range = recommendedRange(result);
  return {
    ...formula,
    estimate: JSON.parse(toJson(result)) as Answer["estimate"],
    value: valueWords(kind, result, style),
    range: range && rangeWords(range, style),
    method: range && methodWords(range, level),
    converted: kind === "rate" ? rateInFit(result, unit) : undefined,
    remarks: answerRemarks(kind, working, fit, unit),
  };
}
