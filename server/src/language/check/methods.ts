// The blocks that ask for results: `report`, `fit`, `bootstrap`, `bayes` and `simulate`. Parameter names are settled later,
// since they depend on the stress levels in the data.
import { constantOf } from "../arithmetic";
import { START, type Problems } from "../problems";
import type { BayesOptions, BootstrapOptions, FitOptions, Loss, Prior, SimulateOptions, Study } from "../study";
import { print, unwrapped, type Block, type Expr, type Named } from "../syntax";
import { LOSSES, PRIORS } from "../vocabulary";
import type { FamilyScope } from "./family";
import { argumentsOf, asCall, named, Settings, single, whole } from "./settings";

export function checkReport(block: Block, problems: Problems): Study["report"] {
  const lines: NonNullable<Study["report"]> = [];
  for (const { keys, values } of Settings.of(block, problems, "=").free) {
    const [key] = keys, formula = single(print(key), values, problems);
    if (keys.length > 1 || key.kind !== "name" || key.subscripts.length > 0) problems.error("bad-value", key.span, "A report line starts with one plain name.\nWrite it like b10 = quantile(0.10).");
    else if (lines.some(({ name }) => name === key.name)) problems.error("duplicate", key.span, `${key.name} is defined twice.\nRename one.`);
    else if (formula) lines.push({ name: key.name, span: key.span, formula });
  }
  return lines;
}

function checkTest(expr: Expr, problems: Problems): Named[][] {
  if (expr.kind === "call" && expr.name === "shared" && expr.args.length > 0) return [expr.args.flatMap(({ value }) => named(value, "a parameter", problems) ?? [])];
  return problems.error("bad-value", expr.span, `${print(expr)} is not a test.\nWrite it like shared(beta).`) ?? [];
}

export function checkFit(block: Block | undefined, families: FamilyScope, problems: Problems): FitOptions {
  const settings = block ? Settings.of(block, problems, "=") : new Settings([], new Map(), problems, "");
  const compare = settings.names("compare").flatMap(({ name, span }) =>
    name === "all" ? families.names.map((each) => families.get(each)) : [families.find(name, span, problems)]);
  return {
    intervals: settings.choices("intervals") ?? ["wald", "log_wald", "profile"],
    intervalsGiven: settings.has("intervals"),
    tests: settings.values("test").flatMap((expr) => checkTest(expr, problems)),
    compare: [...new Set(compare)].filter((family) => family !== undefined),
    goodnessReplicates: settings.number("goodness_replicates", whole(0, "replicates")),
    eachCauseAlone: settings.flag("each_cause_alone"),
    rankRegression: settings.flag("rank_regression"),
    starts: settings.assignments(),
    span: block?.kind.span ?? START,
  };
}

export function checkBootstrap(block: Block, problems: Problems): BootstrapOptions {
  const settings = Settings.of(block, problems);
  return {
    replicates: settings.number("replicates", whole(2, "replicates")) ?? 2000,
    intervals: settings.choices("intervals") ?? ["percentile", "t"],
    method: settings.choice("method"),
    span: block.kind.span,
  };
}

function checkPrior(expr: Expr | undefined, problems: Problems): Prior | undefined {
  const call = asCall(expr, "gamma(1, 1)", problems);
  if (!call) return undefined;
  const word = PRIORS.get(call.name), kind = call.name as Prior["kind"];
  if (!word) return problems.unknown("prior", call.name, call.nameSpan, [...PRIORS.keys()]);
  const moments = (kind === "gamma" || kind === "lognormal") && call.args.some(({ label }) => label?.name === "mean" || label?.name === "sd");
  const names = moments ? ["mean", "sd"] : word.parameters, args = argumentsOf(call, names, problems);
  if (!args) return undefined;
  if (kind === "elicited") return { kind };
  if (args.includes(undefined)) return problems.error("bad-value", call.span, `This prior needs two numbers.\nWrite ${kind}(${names.join(", ")}).`);
  const [a, b] = args.map((arg) => arg && constantOf(arg, problems));
  if (a === undefined || b === undefined) return undefined;
  const [holds, rule] = moments ? [a > 0 && b > 0, "mean and sd above 0"] : kind === "gamma" ? [a >= 0 && b >= 0, "shape and rate of 0 or more"]
    : kind === "uniform" ? [a < b, "lower below upper"] : [b > 0, `${names[1]} above 0`];
  if (!holds) return problems.error("bad-value", call.span, `A ${kind} prior needs ${rule}.`);
  if (!moments) return { kind, a, b };
  const spread = Math.log1p((b / a) ** 2);
  return kind === "gamma" ? { kind, a: (a / b) ** 2, b: a / b ** 2 } : { kind, a: Math.log(a) - spread / 2, b: Math.sqrt(spread) };
}

function checkLoss(expr: Expr, problems: Problems): Loss | undefined {
  const call = asCall(expr, "linex(0.5)", problems), word = call && LOSSES.get(call.name);
  if (!call || !word) return call && problems.unknown("loss", call.name, call.nameSpan, [...LOSSES.keys()]);
  const args = argumentsOf(call, word.parameters, problems), value = args?.[0] ? constantOf(args[0], problems) : 0;
  if (!args || value === undefined) return undefined;
  if (value === 0) return problems.error("bad-value", call.span, `${call.name} needs a number other than 0.\nWrite it like ${call.name}(0.5).`);
  return { kind: call.name as Loss["kind"], value, name: `${call.name}(${value})` };
}

export function checkBayes(block: Block, problems: Problems): BayesOptions {
  const settings = Settings.of(block, problems, "~");
  const priors = settings.free.flatMap((setting) => {
    const prior = checkPrior(single("A prior", setting.values, problems), problems);
    return prior ? settings.parameterKeys(setting).map((key) => ({ key, prior, span: setting.values[0].span })) : [];
  });
  const chains = settings.number("chains", whole(1, "chains")) ?? 4;
  const draws = settings.number("draws", whole(10, "draws")) ?? 2500, warmup = settings.number("warmup", whole(0, "draws")) ?? 1000;
  problems.within("draws", chains * Math.max(draws, warmup), block.kind.span);
  const losses = new Map(settings.values("loss").flatMap((expr) => checkLoss(expr, problems) ?? []).map((loss) => [loss.name, loss]));
  return {
    name: block.name?.name ?? "default", span: block.kind.span, open: block.open,
    priors, sampler: settings.choice("sampler") ?? "auto", chains, draws, warmup, losses: [...losses.values()],
  };
}

export function checkSimulate(block: Block, text: string, problems: Problems): SimulateOptions {
  const settings = Settings.of(block, problems, "=");
  const vary = settings.all("vary").map((setting) => {
    const keys = settings.parameterKeys({ ...setting, keys: setting.key.subscripts });
    const steps = setting.values.flatMap((step) => {
      const inner = unwrapped(step), values = keys.length === 1 ? [step] : inner.kind === "tuple" ? inner.items : [step];
      if (values.length === keys.length) return [values.map((value) => ({ value, text: text.slice(value.span.start, value.span.end) }))];
      return problems.error("bad-value", step.span, `${print(setting.key)} needs ${keys.length} values in each step.\nWrite each like (${keys.map(print).join(", ")}).`) ?? [];
    });
    return { keys, steps };
  });
  problems.within("cellsOfVary", vary.reduce((cells, line) => cells * line.steps.length, 1), block.kind.span);
  return {
    truth: settings.assignments(), vary,
    replicates: settings.number("replicates", whole(1, "replicates")) ?? 1000,
    unknown: settings.number("unknown", { holds: (share) => share >= 0 && share <= 1, says: "a share from 0 to 1" }),
    span: block.kind.span, open: block.open,
  };
}
