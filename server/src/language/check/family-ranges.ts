// The ranges in a `family` block: those of its parameters, and the ages at which its units can fail.
import { constantOf } from "../arithmetic";
import type { Problems } from "../problems";
import type { FamilyParameter, SupportEnd, WrittenFamily } from "../study";
import { print, spanning, type Expr } from "../syntax";
import { plain } from "../wording";
import type { KnownSetting, Settings } from "./settings";
import { named } from "./values";

export const INFINITY = "infinity";

/** A number, `infinity` or `-infinity`. */
function endOf(expr: Expr, problems: Problems): number | undefined {
  if (print(expr) === INFINITY) return Infinity;
  if (expr.kind === "negate" && print(expr.operand) === INFINITY) return -Infinity;
  return constantOf(expr, problems);
}

function twoEnds({ key, values }: KnownSetting, example: string, problems: Problems): [Expr, Expr] | undefined {
  if (values.length === 2) return [values[0], values[1]];
  if (values.length === 0) return undefined;
  return problems.error("bad-value", spanning(values), `${key.name} takes two ends.\nWrite it like ${example}.`);
}

function checkRising(lower: number, upper: number, ends: readonly Expr[], problems: Problems): boolean {
  if (lower < upper) return true;
  const message = `The first end, ${plain(lower)}, must be below the second.\nWrite the lower end first.`;
  problems.error("bad-value", spanning(ends), message);
  return false;
}

function boundedParameters(setting: KnownSetting, problems: Problems): FamilyParameter[] {
  const names = setting.key.subscripts.flatMap((subscript) => named(subscript, "a parameter", problems) ?? []);
  const ends = twoEnds(setting, "between[a] = -1, 1", problems);
  const [lower, upper] = ends?.map((end) => endOf(end, problems)) ?? [];
  const isSound = ends && lower !== undefined && upper !== undefined && checkRising(lower, upper, ends, problems);

  // A faulty line still declares its names, so that the formulas are not blamed for using them.
  return names.map((name) => (isSound ? { ...name, lower, upper } : { ...name, lower: 0, upper: 1 }));
}

/** In the order of the text, which is the order of a call's arguments. */
export function declaredParameters(settings: Settings, problems: Problems): FamilyParameter[] {
  const positive = settings.names("positive").map((name) => ({ ...name, lower: 0, upper: Infinity }));
  const real = settings.names("real").map((name) => ({ ...name, lower: -Infinity, upper: Infinity }));
  const bounded = settings.all("between").flatMap((setting) => boundedParameters(setting, problems));
  return [...positive, ...real, ...bounded].sort((a, b) => a.span.start - b.span.start);
}

function supportEnd(expr: Expr, parameters: readonly string[], problems: Problems): SupportEnd | undefined {
  if (expr.kind !== "name") return endOf(expr, problems);
  if (parameters.includes(print(expr))) return print(expr);
  if (print(expr) === INFINITY) return Infinity;
  return problems.unknown("parameter of this family", print(expr), expr.span, [...parameters, INFINITY]);
}

export function checkSupport(
  settings: Settings,
  parameters: readonly string[],
  problems: Problems,
): Pick<WrittenFamily, "support" | "supportSpan"> {
  const usual: Pick<WrittenFamily, "support"> = { support: [0, Infinity] };
  const [setting] = settings.all("support");
  const ends = setting && twoEnds(setting, "support = 0, 1", problems);
  const [start, end] = ends?.map((each) => supportEnd(each, parameters, problems)) ?? [];
  if (!ends || start === undefined || end === undefined) return usual;

  const fault = supportFault(start, end);
  if (fault) problems.error("bad-value", spanning(ends), fault);
  return fault ? usual : { support: [start, end], supportSpan: spanning(ends) };
}

function supportFault(start: SupportEnd, end: SupportEnd): string | undefined {
  const least = typeof start === "number" ? start : -Infinity;
  const most = typeof end === "number" ? end : Infinity;
  if (start === end || !(least < most)) return "A support must start before it ends.\nWrite the lower end first.";
  return most > 0 ? undefined : "No unit could live past age 0.\nGive the support an end above 0.";
}

/** Marks the parameters at which the support starts or ends. */
export function withEdges(parameters: FamilyParameter[], [start, end]: WrittenFamily["support"]): FamilyParameter[] {
  return parameters.map((parameter) => {
    if (parameter.name === start) return { ...parameter, edge: "start" };
    return parameter.name === end ? { ...parameter, edge: "end" } : parameter;
  });
}
