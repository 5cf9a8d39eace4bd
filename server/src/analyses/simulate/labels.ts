// What a simulation's tables and figures call its estimators, interval methods and designs.
import { brief } from "../../report/digits";
import { intervalName } from "../interval-names";

/** A key is `mle`, `bootstrap`, or a `bayes` block's name and an estimator with a dot between. */
export function pointName(key: string): string {
  if (key === "mle") return "MLE";
  if (key === "bootstrap") return "Bootstrap";

  // A dot after a bracket or a space is the decimal point of a loss's constant.
  return key.replace(/^default\./, "Bayes ").replace(/^([^.( ]+)\./, "$1 ");
}

/** A key is a kind of interval, after a `bayes` block's name and a dot if it is a posterior's. */
export function methodName(key: string): string {
  const parts = key.replace(/^default\./, "Bayes.").split(".");
  return parts.map(intervalName).join(" ");
}

export const designValue = (value: number | string): string => (typeof value === "number" ? brief(value, 6) : value);
