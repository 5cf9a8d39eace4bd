// Reads a `bayes` block.
import { LOSSES, PRIORS } from "./words";
import { constantOf } from "../../language/arithmetic";
import { argumentsOf, asCall, Settings, single, whole } from "../../language/check/settings";
import type { Problems, Span } from "../../language/problems";
import type { Block, Expr, Named, NameExpr } from "../../language/syntax";

export type Prior = { kind: "gamma" | "lognormal" | "normal" | "uniform"; a: number; b: number } | { kind: "elicited" };

export interface Loss {
  kind: "linex" | "entropy";
  value: number;
  name: string;
}

export interface BayesOptions extends Named {
  priors: { key: NameExpr; prior: Prior; span: Span }[];
  sampler: "auto" | "metropolis" | "importance";
  chains: number;
  draws: number;
  warmup: number;
  losses: Loss[];
  open: number;
}

function checkPrior(expr: Expr | undefined, problems: Problems): Prior | undefined {
  const call = asCall(expr, "gamma(1, 1)", problems);
  if (!call) return undefined;
  const word = PRIORS.get(call.name);
  const kind = call.name as Prior["kind"];
  if (!word) return problems.unknown("prior", call.name, call.nameSpan, [...PRIORS.keys()]);
  const moments =
    (kind === "gamma" || kind === "lognormal") &&
    call.args.some(({ label }) => label?.name === "mean" || label?.name === "sd");
  const names = moments ? ["mean", "sd"] : word.parameters;
  const args = argumentsOf(call, names, problems);
  if (!args) return undefined;
  if (kind === "elicited") return { kind };
  if (args.includes(undefined)) {
    return problems.error("bad-value", call.span, `This prior needs two numbers.\nWrite ${kind}(${names.join(", ")}).`);
  }
  const [a, b] = args.map((arg) => arg && constantOf(arg, problems));
  if (a === undefined || b === undefined) return undefined;
  const [holds, rule] = moments
    ? [a > 0 && b > 0, "mean and sd above 0"]
    : kind === "gamma"
      ? [a >= 0 && b >= 0, "shape and rate of 0 or more"]
      : kind === "uniform"
        ? [a < b, "lower below upper"]
        : [b > 0, `${names[1]} above 0`];
  if (!holds) return problems.error("bad-value", call.span, `A ${kind} prior needs ${rule}.`);
  if (!moments) return { kind, a, b };
  const spread = Math.log1p((b / a) ** 2);
  return kind === "gamma"
    ? { kind, a: (a / b) ** 2, b: a / b ** 2 }
    : { kind, a: Math.log(a) - spread / 2, b: Math.sqrt(spread) };
}

function checkLoss(expr: Expr, problems: Problems): Loss | undefined {
  const call = asCall(expr, "linex(0.5)", problems);
  const word = call && LOSSES.get(call.name);
  if (!call || !word) return call && problems.unknown("loss", call.name, call.nameSpan, [...LOSSES.keys()]);
  const args = argumentsOf(call, word.parameters, problems);
  const value = args?.[0] ? constantOf(args[0], problems) : 0;
  if (!args || value === undefined) return undefined;
  if (value === 0) {
    return problems.error(
      "bad-value",
      call.span,
      `${call.name} needs a number other than 0.\nWrite it like ${call.name}(0.5).`,
    );
  }
  return { kind: call.name as Loss["kind"], value, name: `${call.name}(${value})` };
}

export function checkBayes(block: Block, problems: Problems): BayesOptions {
  const settings = Settings.of(block, problems, "~");
  const priors = settings.free.flatMap((setting) => {
    const prior = checkPrior(single("A prior", setting.values, problems), problems);
    return prior ? settings.parameterKeys(setting).map((key) => ({ key, prior, span: setting.values[0].span })) : [];
  });
  const chains = settings.number("chains", whole(1, "chains")) ?? 4;
  const draws = settings.number("draws", whole(10, "draws")) ?? 2500;
  const warmup = settings.number("warmup", whole(0, "draws")) ?? 1000;
  problems.within("draws", chains * Math.max(draws, warmup), block.kind.span);
  const losses = new Map(
    settings
      .values("loss")
      .flatMap((expr) => checkLoss(expr, problems) ?? [])
      .map((loss) => [loss.name, loss]),
  );
  return {
    name: block.name?.name ?? "default",
    span: block.kind.span,
    open: block.open,
    priors,
    sampler: settings.choice("sampler") ?? "auto",
    chains,
    draws,
    warmup,
    losses: [...losses.values()],
  };
}
