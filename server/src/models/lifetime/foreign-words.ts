// The names that other tools and standards give to our life functions: MTTF, B10, failure rate and their like.
import { replace } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import { print, type CallExpr, type NameExpr } from "../../language/syntax";
import { fail } from "./report-faults";

interface ForeignWord {
  name: RegExp;
  /** Our formula, in which `$1` is what the name's pattern took, and `…` is the call's own argument. */
  formula: string;
  /** What stands for `…` in the advice. */
  argument?: string;
  caution?: string;
}

const FOREIGN_WORDS: ForeignWord[] = [
  { name: /^(mttf|mean|mean_?life|mean_time_to_failure|average_life|expected_life)$/i, formula: "mean_life()" },
  { name: /^mtbf$/i, formula: "mean_life()", caution: "That is the MTBF if each repair makes a unit as good as new." },
  { name: /^(median|median_?life)$/i, formula: "quantile(50%)" },
  { name: /^[bl]0_(\d+)$/i, formula: "quantile(0.$1%)" },
  { name: /^[bl]_?([1-9]\d?)(?:_?life)?$/i, formula: "quantile($1%)" },
  { name: /^t50$/i, formula: "quantile(50%)" },
  { name: /^(b_?life|bx|percentile|ppf)$/i, formula: "quantile(…)", argument: "p", caution: "B10 is quantile(10%)." },
  { name: /^(failure_?rate|hazard_?rate|hf)$/i, formula: "hazard(…)", argument: "t" },
  { name: /^(fits?|fit_rate)$/i, formula: "(1e9 * hazard(…))", argument: "t", caution: "Time must be in hours." },
  { name: /^(survival|sf)$/i, formula: "reliability(…)", argument: "t" },
  { name: /^(cdf|probability_of_failure|failure_probability)$/i, formula: "unreliability(…)", argument: "t" },
];

/** Gives the formula up, with advice, if this is such a name. */
export function refuseForeignWord(expr: NameExpr | CallExpr, problems: Problems): void {
  const word = FOREIGN_WORDS.find(({ name }) => name.test(expr.name));
  if (!word) return;

  const formula = expr.name.replace(word.name, word.formula);
  const advice = [`Write ${formula.replace("…", word.argument ?? "")}.`, word.caution ?? []].flat().join(" ");
  const meant = withArguments(formula, expr);
  const fixes = meant ? [replace(`Change to ${meant}`, expr.span, meant)] : [];
  fail(problems, "unknown-name", expr.nameSpan, `${expr.name} has another name here.\n${advice}`, ...fixes);
}

/** Keeps what the call was given. Gives nothing where an age or a share would have to be made up, or dropped. */
function withArguments(formula: string, expr: NameExpr | CallExpr): string | undefined {
  if (expr.kind === "name" && expr.subscripts.length > 0) return undefined;

  const args = expr.kind === "call" ? expr.args : [];
  const unnamed = args.filter(({ label }) => !label).length;
  const given = print({ ...expr, kind: "call", name: "", args }).slice(1, -1);
  if (formula.includes("…")) return unnamed === 1 ? formula.replace("…", () => given) : undefined;
  if (unnamed > 0) return undefined;

  const separator = given === "" || formula.endsWith("()") ? "" : ", ";
  return `${formula.slice(0, -1)}${separator}${given})`;
}
