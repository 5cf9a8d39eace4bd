// The `scheme` block, and the plan that its numbers make. `vary` makes further plans from the same block.
import { constantOf } from "../arithmetic";
import { isCount, PLAN_SETTINGS, PLAN_TYPES, type PlanSetting, type RuleShape } from "../plan-types";
import { counted, insertLines, listed, plain, replace, type Problems } from "../problems";
import type { SchemeBlock } from "../study";
import { print, spanning, unwrapped, type Block, type Expr } from "../syntax";
import { STUDY_BLOCKS, STOP_FUNCTIONS } from "../vocabulary";
import { numberIn, POSITIVE, Settings, single, whole } from "./settings";

export interface StopTerm {
  kind: "failure" | "time";
  value: number;
  /** The setting, or for `custom` the term as written. */
  label: string;
}

export type StopRule = StopTerm | { kind: "min" | "max"; of: StopRule[] };

export interface Plan {
  type: string;
  n: number;
  numbers: Partial<Record<PlanSetting, number>>;
  stop: StopRule;
  /** Withdrawn at each of the m failures; empty without R. */
  removals: number[];
  /** Nobody is withdrawn at failures after this time. */
  removalsEnd: number;
}

const words = STUDY_BLOCKS.get("scheme")?.settings ?? new Map<string, never>();

export function checkScheme(block: Block, level: string | undefined, problems: Problems): SchemeBlock | undefined {
  const settings = Settings.of(block, problems);
  if (!block.name) return undefined;
  const { name, span } = block.name;
  const type = PLAN_TYPES.get(name);
  if (!type) return problems.unknown("scheme type", name, span, [...PLAN_TYPES.keys()]);
  const values = new Map<string, Expr[]>();
  for (const setting of words.keys()) {
    if (!settings.has(setting) || setting === "impose") continue;
    if (type.settings.includes(setting) || type.optional.includes(setting)) {
      values.set(setting, settings.values(setting));
    } else {
      problems.error(
        "unknown-name",
        settings.keySpan(setting),
        `A ${name} plan has no ${setting}; its settings are ${listed(type.settings)}.\nRemove it, or choose another type.`,
      );
    }
  }
  return { type: name, level, values, impose: settings.flag("impose"), span, open: block.open };
}

function customRule(expr: Expr, n: number, text: string, problems: Problems): StopRule | undefined {
  const part = unwrapped(expr);
  const label = text.slice(part.span.start, part.span.end);
  if (part.kind !== "call") {
    const value = numberIn("A stop time", part, POSITIVE, problems);
    return value === undefined ? undefined : { kind: "time", value, label };
  }
  if (!STOP_FUNCTIONS.has(part.name)) {
    return problems.unknown("function in a stop rule", part.name, part.nameSpan, [...STOP_FUNCTIONS.keys()]);
  }
  if (part.args.length === 0 || (part.name === "failure" && part.args.length > 1)) {
    return problems.error("bad-value", part.span, "Write a stop rule like min(failure(10), 600).");
  }
  if (part.name === "failure") {
    const value = numberIn(
      "A failure's number",
      part.args[0].value,
      { holds: (i) => whole(1).holds(i) && i <= n, says: `a whole number from 1 to n = ${n}` },
      problems,
    );
    return value === undefined ? undefined : { kind: "failure", value, label };
  }
  const of = part.args.map((arg) => customRule(arg.value, n, text, problems));
  return of.every((rule) => rule !== undefined) ? { kind: part.name as "min" | "max", of } : undefined;
}

function expandRemovals(items: readonly Expr[], problems: Problems): number[] | undefined {
  const runs: [number, number][] = [];
  let length = 0;
  for (const item of items.map(unwrapped)) {
    const repeated = item.kind === "binary" && (item.operator === "*" || item.operator === "^");
    const value = numberIn("An entry of R", repeated ? item.left : item, whole(0, "planUnits"), problems);
    const times = repeated ? numberIn("A repeat count", item.right, whole(0), problems) : 1;
    if (value === undefined || times === undefined || !problems.within("removals", (length += times), item.span)) {
      return undefined;
    }
    runs.push([value, times]);
  }
  return runs.flatMap(([value, times]) => new Array<number>(times).fill(value));
}

function checkRemovals(values: readonly Expr[], n: number, m: number, problems: Problems): number[] | undefined {
  const only = values.length === 1 ? unwrapped(values[0]) : undefined;
  const items = only?.kind === "tuple" ? only.items : values;
  const span = spanning(values);
  if (only?.kind === "name") {
    const at = new Map([
      ["first", 1],
      ["middle", Math.ceil(m / 2)],
      ["last", m],
    ]).get(only.name);
    if (at === undefined) {
      return problems.unknown("pattern of withdrawals", print(only), only.span, ["first", "middle", "last"]);
    }
    return problems.within("removals", m, span)
      ? Array.from({ length: m }, (_, i) => (i + 1 === at ? n - m : 0))
      : undefined;
  }
  const removals = expandRemovals(items, problems);
  if (!removals) return undefined;
  if (removals.length !== m) {
    return problems.error(
      "removals",
      span,
      `R has ${counted(removals.length, "entry", "entries")}, but m = ${m}.\nGive one entry for each failure; 0*5 is five zeros.`,
    );
  }
  const withdrawn = removals.reduce((a, b) => a + b, 0);
  const short = n - m - withdrawn;
  const last = removals[m - 1] + short;
  if (short === 0) return removals;
  const tail = unwrapped(items[items.length - 1]);
  const repeats = tail.kind === "binary" && "*^".includes(tail.operator) ? (constantOf(tail.right, problems) ?? 1) : 1;
  const mended = (repeats > 1 ? `${removals[m - 1]}*${repeats - 1}, ` : "") + last;
  const advice =
    last < 0
      ? `Withdraw ${-short} fewer`
      : short > 0
        ? `Add ${short} to the last entry`
        : `Take ${-short} from the last entry`;
  return problems.error(
    "removals",
    span,
    `R withdraws ${counted(withdrawn, "unit")}, but n − m = ${n} − ${m} = ${n - m}.\n${advice}, or set n = ${m + withdrawn}.`,
    ...(last < 0 || repeats === 0 ? [] : [replace(`Make the last entry ${last}`, tail.span, mended)]),
  );
}

export function planOf(scheme: SchemeBlock, text: string, problems: Problems): Plan | undefined {
  const type = PLAN_TYPES.get(scheme.type);
  const { values } = scheme;
  const before = problems.errors;
  if (!type) return undefined;
  const missing = [...type.settings, ...(scheme.type === "custom" && values.has("R") ? ["m"] : [])].filter(
    (name) => !values.has(name),
  );
  if (missing.length > 0) {
    const lines = missing.map((name) => (name === "R" ? "R = last" : (words.get(name)?.example ?? name)));
    return problems.error(
      "missing-setting",
      scheme.span,
      `A ${scheme.type} plan needs ${listed(missing)}.\nAdd, with your own numbers: ${lines.join("; ")}.`,
      insertLines(`Add ${listed(missing)}`, scheme.open, lines),
    );
  }
  const numbers: Plan["numbers"] = {};
  for (const name of PLAN_SETTINGS) {
    const expr = single(name, values.get(name) ?? [], problems);
    if (expr) numbers[name] = numberIn(name, expr, isCount(name) ? whole(1, "planUnits") : POSITIVE, problems);
  }
  for (const [low, high] of [
    ["k", "m"],
    ["m", "n"],
    ["T1", "T2"],
  ] as const) {
    const a = numbers[low];
    const b = numbers[high];
    if (a !== undefined && b !== undefined && a > b) {
      problems.error(
        "bad-value",
        spanning(values.get(low) ?? []),
        `${low} = ${plain(a)} is above ${high} = ${plain(b)}.\nThe plan needs ${low} ≤ ${high}.`,
      );
    }
  }
  const { n, m } = numbers;
  if (problems.errors > before || n === undefined || [...values.values()].some((list) => list.length === 0)) {
    return undefined;
  }
  const fromShape = (shape: RuleShape): StopRule =>
    typeof shape === "string"
      ? { kind: isCount(shape) ? "failure" : "time", value: numbers[shape] as number, label: shape }
      : { kind: shape[0], of: [fromShape(shape[1]), fromShape(shape[2])] };
  const written = single("stop", values.get("stop") ?? [], problems);
  const listedRemovals = values.get("R");
  const stop = type.stop ? fromShape(type.stop) : written && customRule(written, n, text, problems);
  const removals = listedRemovals && m !== undefined ? checkRemovals(listedRemovals, n, m, problems) : [];
  return (
    stop &&
    removals && {
      type: scheme.type,
      n,
      numbers,
      stop,
      removals,
      removalsEnd: scheme.type === "adaptive_progressive" ? (numbers.T as number) : Infinity,
    }
  );
}
