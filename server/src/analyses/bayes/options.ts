// Reads a `bayes` block.
import { constantOf } from "../../language/arithmetic";
import { Settings } from "../../language/check/settings";
import { argumentsOf, asCall, single, whole } from "../../language/check/values";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { Block, CallExpr, Expr, Named, NameExpr } from "../../language/syntax";
import type { NumericPrior } from "./prior";
import { LOSSES, PRIORS } from "./words";

/** An elicited prior gets its numbers only when the study runs. */
export type Prior = NumericPrior | { kind: "elicited" };

export interface PriorLine {
  key: NameExpr;
  prior: Prior;
  span: Span;
}

export interface Loss {
  kind: "linex" | "entropy";
  /** The c of LINEX, or the q of general entropy. */
  value: number;
  name: string;
}

export interface BayesOptions extends Named {
  priors: PriorLine[];
  sampler: "auto" | "metropolis" | "importance";
  chains: number;
  /** For each chain, as is `warmup`. */
  draws: number;
  warmup: number;
  losses: Loss[];
  /** Where the block's `{` ends. */
  open: number;
}

const DEFAULT_CHAINS = 4;
const DEFAULT_DRAWS = 2500;
const DEFAULT_WARMUP = 1000;
const FEWEST_DRAWS = 10;
const MOMENTS = ["mean", "sd"];

function twoNumbers(call: CallExpr, names: readonly string[], problems: Problems): [number, number] | undefined {
  const args = argumentsOf(call, names, problems);
  if (!args) return undefined;
  if (args.includes(undefined)) {
    const example = `${call.name}(${names.join(", ")})`;
    return problems.error("bad-value", call.span, `This prior needs two numbers.\nWrite ${example}.`);
  }

  const [a, b] = args.map((arg) => arg && constantOf(arg, problems));
  return a === undefined || b === undefined ? undefined : [a, b];
}

function priorWithMoments(kind: "gamma" | "lognormal", call: CallExpr, problems: Problems): NumericPrior | undefined {
  const numbers = twoNumbers(call, MOMENTS, problems);
  if (!numbers) return undefined;
  const [mean, sd] = numbers;
  if (!(mean > 0 && sd > 0)) {
    return problems.error("bad-value", call.span, `A ${kind} prior needs mean and sd above 0.`);
  }

  if (kind === "gamma") return { kind, a: (mean / sd) ** 2, b: mean / sd ** 2 };
  const varianceOfLog = Math.log1p((sd / mean) ** 2);
  return { kind, a: Math.log(mean) - varianceOfLog / 2, b: Math.sqrt(varianceOfLog) };
}

/** What the prior's numbers need and lack, if anything. */
function unmetNeed({ kind, a, b }: NumericPrior, names: readonly string[]): string | undefined {
  if (kind === "gamma") return a >= 0 && b >= 0 ? undefined : "shape and rate of 0 or more";
  if (kind === "uniform") return a < b ? undefined : "lower below upper";
  if (kind === "inverse_gamma" || kind === "beta") return a > 0 && b > 0 ? undefined : `${names.join(" and ")} above 0`;
  return b > 0 ? undefined : `${names[1]} above 0`;
}

function checkPrior(expr: Expr | undefined, problems: Problems): Prior | undefined {
  const call = asCall(expr, "gamma(1, 1)", problems);
  if (!call) return undefined;
  const names = PRIORS.get(call.name)?.parameters;
  if (!names) return problems.unknown("prior", call.name, call.nameSpan, [...PRIORS.keys()]);

  const kind = call.name as Prior["kind"];
  if (kind === "elicited") return argumentsOf(call, names, problems) && { kind };

  const namesMoment = call.args.some(({ label }) => label !== undefined && MOMENTS.includes(label.name));
  if (namesMoment && (kind === "gamma" || kind === "lognormal")) return priorWithMoments(kind, call, problems);

  const numbers = twoNumbers(call, names, problems);
  if (!numbers) return undefined;
  const prior = { kind, a: numbers[0], b: numbers[1] };
  const need = unmetNeed(prior, names);
  return need ? problems.error("bad-value", call.span, `A ${kind} prior needs ${need}.`) : prior;
}

function checkPriorLines(settings: Settings, problems: Problems): PriorLine[] {
  return settings.free.flatMap((setting) => {
    const prior = checkPrior(single("A prior", setting.values, problems), problems);
    if (!prior) return [];
    return settings.parameterKeys(setting).map((key) => ({ key, prior, span: setting.values[0].span }));
  });
}

function checkLoss(expr: Expr, problems: Problems): Loss | undefined {
  const call = asCall(expr, "linex(0.5)", problems);
  if (!call) return undefined;
  const word = LOSSES.get(call.name);
  if (!word) return problems.unknown("loss", call.name, call.nameSpan, [...LOSSES.keys()]);
  const args = argumentsOf(call, word.parameters, problems);
  if (!args) return undefined;

  const kind = call.name as Loss["kind"];
  const value = args[0] ? constantOf(args[0], problems) : 0;
  if (value === undefined) return undefined;
  if (value === 0) {
    return problems.error("bad-value", call.span, `${kind} needs a number other than 0.\nWrite it like ${kind}(0.5).`);
  }
  return { kind, value, name: `${kind}(${value})` };
}

/** A loss that is given twice counts once. */
function checkLosses(exprs: readonly Expr[], problems: Problems): Loss[] {
  const losses = new Map<string, Loss>();
  for (const expr of exprs) {
    const loss = checkLoss(expr, problems);
    if (loss) losses.set(loss.name, loss);
  }
  return [...losses.values()];
}

export function readBayesBlock(block: Block, problems: Problems): BayesOptions {
  const { span } = block.kind;
  const settings = Settings.of(block, problems, "~");
  const priors = checkPriorLines(settings, problems);

  const chains = settings.number("chains", whole(1, "chains")) ?? DEFAULT_CHAINS;
  const draws = settings.number("draws", whole(FEWEST_DRAWS, "draws")) ?? DEFAULT_DRAWS;
  const warmup = settings.number("warmup", whole(0, "draws")) ?? DEFAULT_WARMUP;
  problems.within("draws", chains * Math.max(draws, warmup), span);

  const losses = checkLosses(settings.values("loss"), problems);
  const sampler = settings.choice<BayesOptions["sampler"]>("sampler") ?? "auto";
  const name = block.name?.name ?? "default";
  return { name, span, open: block.open, priors, sampler, chains, draws, warmup, losses };
}
