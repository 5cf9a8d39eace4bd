// From the formulas of a `report` block to quantities, and the ones that a study gets without it.
import { constantJet, type Jet } from "../../math/jet";
import { constantOf } from "../../language/arithmetic";
import { findCause } from "../../language/check/distribution";
import { LIMITS, overLimit } from "../../language/limits";
import { insertLines, listed, plain, type Problems } from "../../language/problems";
import type { Study } from "../../language/study";
import {
  folded,
  labelOf,
  print,
  unwrapped,
  written,
  type CallExpr,
  type Expr,
  type NameExpr,
} from "../../language/syntax";
import { LIFE_FUNCTIONS, MATH_FUNCTIONS } from "../../language/vocabulary";
import { levelOf } from "../../data/reading";
import { membersOf, type Level } from "../../data/rows";
import { givenTau } from "./copula";
import { LifeFunctions } from "./life-functions";
import { LOG, LOGIT, PLAIN, RELIABILITY, UNRELIABILITY, type Link } from "../../math/link";
import type { LifetimeModel, LifetimeAtStress } from "./model";
import {
  applied,
  constantTerm,
  formTerm,
  naturalJet,
  negated,
  operated,
  valueOf,
  type Quantity,
  type Term,
} from "../quantity";

type LifeRule = [Link, (life: LifeFunctions, argument: Jet, cause: number) => Jet];

const LIFE: Record<string, LifeRule> = {
  reliability: [RELIABILITY, (life, t) => life.logCumulativeHazard(t)],
  unreliability: [UNRELIABILITY, (life, t) => life.logCumulativeHazard(t)],
  hazard: [LOG, (life, t) => life.logHazard(t)],
  quantile: [LOG, (life, p) => life.logQuantile(p)],
  mean_life: [LOG, (life) => life.logMean()],
  incidence: [LOGIT, (life, t, cause) => life.logitIncidence(cause, t)],
  relative_risk: [LOGIT, (life, t, cause) => life.logitIncidence(cause, t)],
};

/** `cause` is an index among the view's own causes. */
export function lifeTerm(
  name: string,
  view: LifetimeAtStress,
  argument: Term | number = Infinity,
  cause = 0,
  given = 0,
): Term {
  const [link, rule] = LIFE[name];
  const jet = typeof argument === "number" ? undefined : naturalJet(argument);
  return {
    link,
    coordinates: [...new Set([...view.coordinates, ...(typeof argument === "number" ? [] : argument.coordinates)])],
    linked: (x, order) => {
      const value = jet ? jet(x, order) : constantJet(argument as number, x.length, order);
      return rule(new LifeFunctions(view, given, x, order), value, cause);
    },
  };
}

/** Past this many levels, figures for each would bury the report. */
export const MOST_LEVELS_LISTED = 12;

export function defaultQuantities(model: LifetimeModel): Quantity[] {
  const { use, causes, levels } = model;
  const { span } = model.spec.distribution;
  const places = use ? [{ values: use, label: undefined }] : levels.length <= MOST_LEVELS_LISTED ? levels : [];
  return places
    .flatMap(({ values, label }) => {
      const view = model.atStress(values);
      const named = (base: string, term: Term, cause?: string): Quantity => {
        const subscripts = [cause, label].filter((each) => each !== undefined);
        return {
          ...term,
          name: subscripts.length > 0 ? `${base}[${subscripts.join(",")}]` : base,
          span,
          isParameter: false,
        };
      };
      return !view
        ? []
        : [
            named("b10", lifeTerm("quantile", view, 0.1)),
            named("median_life", lifeTerm("quantile", view, 0.5)),
            named("mean_life", lifeTerm("mean_life", view)),
            ...(causes.length > 1
              ? causes.map(({ name }, j) => named("relative_risk", lifeTerm("relative_risk", view, Infinity, j), name))
              : []),
          ];
    })
    .filter(({ name }) => !model.parameters.some((parameter) => parameter.name === name));
}

/** Thrown once a fault in a formula has been reported. */
class Reported {}

const NO_X = new Float64Array(0);

class Compiler {
  private readonly open: string[] = [];
  private size = 0;

  constructor(
    private readonly lines: NonNullable<Study["report"]>,
    private readonly model: LifetimeModel,
    private readonly problems: Problems,
  ) {}

  line(name: string, formula: Expr): Term {
    if (this.open.length === 0) this.size = 0;
    if (this.open.includes(name)) {
      this.fail(
        "circular",
        formula,
        `${name} is defined by way of itself.\nBreak the circle: ${[...this.open, name].join(" → ")}.`,
      );
    }
    this.open.push(name);
    try {
      return this.term(formula);
    } finally {
      this.open.pop();
    }
  }

  private fail(code: string, { span }: { span: Expr["span"] }, message: string): never {
    this.problems.error(code, span, message);
    throw new Reported();
  }

  private must<T>(value: T | undefined): T {
    if (value === undefined) throw new Reported();
    return value;
  }

  private term(expr: Expr): Term {
    if (++this.size > 2 * LIMITS.formula.most) this.fail("limit", expr, overLimit("formula"));
    switch (expr.kind) {
      case "number":
        return constantTerm(expr.value);
      case "name":
        return this.name(expr);
      case "negate":
        return negated(this.term(expr.operand));
      case "call":
        return this.call(expr);
      case "tuple":
        if (expr.items.length === 1) return this.term(expr.items[0]);
        break;
      case "binary": {
        if (expr.operator === "|") break;
        const right = this.term(expr.right);
        const left = unwrapped(expr.left);
        const mirrors =
          expr.operator === "-" && left.kind === "number" && left.value === 1 && right.link === RELIABILITY;
        return mirrors ? { ...right, link: UNRELIABILITY } : operated(expr.operator, this.term(expr.left), right);
      }
    }
    return this.fail(
      "bad-value",
      expr,
      `${print(expr)} is not a number.\nUse parameters, numbers and functions such as reliability(500).`,
    );
  }

  private name(key: NameExpr): Term {
    const { model } = this;
    const line = key.subscripts.length === 0 ? this.lines.find(({ name }) => name === key.name) : undefined;
    const found = model.matching(key);
    const { copula } = model.spec.distribution;
    if (found.length === 0 && line) return this.line(line.name, line.formula);
    if (found.length === 1) return formTerm(found[0].form, found[0].link);
    if (found.length > 1) {
      this.fail(
        "ambiguous",
        key,
        `${print(key)} could be ${listed(
          found.map((each) => model.keyOf(each)),
          6,
          "or",
        )}.\nWrite the one that you mean.`,
      );
    }
    if (key.name === "tau" && copula?.given) return constantTerm(givenTau(copula) ?? NaN);
    // A parameter that is fixed, or set by the stress terms: the latter is taken at the use stress.
    const owners = model.causes.flatMap((cause, j) =>
      cause.family.parameters.flatMap(({ name, real }, k) =>
        name === key.name &&
        (key.subscripts.length === 0 || (key.subscripts.length === 1 && labelOf(key.subscripts[0]) === cause.name))
          ? [{ j, k, real }]
          : [],
      ),
    );
    const view =
      owners.length === 1
        ? model.inputs[owners[0].j][owners[0].k].stressed
          ? model.use && model.atStress(model.use, 1 << owners[0].j)
          : model.atLevel(0, 1 << owners[0].j)
        : undefined;
    if (view) return formTerm(view.forms[owners[0].k], owners[0].real ? PLAIN : LOG);
    if (LIFE_FUNCTIONS.has(key.name)) {
      this.fail(
        "bad-value",
        key,
        `${key.name} is a function.\nWrite ${key.name}(${LIFE_FUNCTIONS.get(key.name)?.parameters.join(", ")}).`,
      );
    }
    model.find(
      key,
      this.problems,
      this.lines.map(({ name }) => name),
    );
    throw new Reported();
  }

  private call(call: CallExpr): Term {
    const word = LIFE_FUNCTIONS.get(call.name) ?? MATH_FUNCTIONS.get(call.name);
    if (!word) {
      return this.must<Term>(
        this.problems.unknown("function", call.name, call.nameSpan, [
          ...LIFE_FUNCTIONS.keys(),
          ...MATH_FUNCTIONS.keys(),
        ]),
      );
    }
    const args = new Map<string, Expr>();
    const isLife = LIFE_FUNCTIONS.has(call.name);
    const usage = `${call.name}(${word.parameters.join(", ")})`;
    const stresses = this.model.spec.stress?.variables.map(({ name }) => name) ?? [];
    const known = [...word.parameters, ...(isLife ? ["without", "cause", "given", ...stresses] : [])];
    for (const { label, value } of call.args) {
      const name = label
        ? known.find((each) => folded(each) === folded(label.name))
        : word.parameters.find((each) => !args.has(each));
      if (label && name === undefined) {
        this.must(this.problems.unknown(`argument of ${call.name}`, label.name, label.span, known, written));
      }
      if (name === undefined || args.has(name)) {
        this.fail(
          "bad-value",
          value,
          `${call.name} has no place for this argument.\nWrite ${usage}, and name any others.`,
        );
      }
      args.set(name, value);
    }
    if (word.parameters.some((name) => !args.has(name))) {
      this.fail("bad-value", call, `${call.name} needs ${listed(word.parameters)}.\nWrite ${usage}.`);
    }
    return isLife
      ? this.life(call, args, word.parameters)
      : applied(call.name, this.term(args.get(word.parameters[0]) as Expr));
  }

  private causeSet(expr: Expr | undefined): number {
    const parts = !expr
      ? []
      : expr.kind === "tuple"
        ? expr.items
        : expr.kind === "binary" && expr.operator === "|"
          ? [expr.left, expr.right]
          : undefined;
    return parts
      ? parts.reduce((set, part) => set | this.causeSet(part), 0)
      : 1 << this.must(findCause(expr as Expr, this.model.causes, this.problems));
  }

  private life(call: CallExpr, args: ReadonlyMap<string, Expr>, parameters: readonly string[]): Term {
    const { model, problems } = this;
    const aboutOne = parameters.includes("cause");
    const set =
      (!aboutOne && args.has("cause") ? this.causeSet(args.get("cause")) : model.allCauses) &
      ~this.causeSet(args.get("without"));
    const cause = aboutOne
      ? membersOf(set).indexOf(this.must(findCause(args.get("cause") as Expr, model.causes, problems)))
      : 0;
    if (set === 0 || cause < 0) {
      this.fail(
        "bad-value",
        call,
        `without removes ${set === 0 ? "every cause" : "the cause that is asked about"}.\nLeave it in.`,
      );
    }
    const givenExpr = args.get("given");
    const given = givenExpr ? this.must(constantOf(givenExpr, problems)) : 0;
    if (given < 0) this.fail("bad-value", givenExpr ?? call, "given is an age, so it cannot be negative.");
    const expr = args.get("t") ?? args.get("p");
    const argument = expr && this.term(expr);
    const fixed = argument?.coordinates.length === 0 ? valueOf(argument, NO_X) : undefined;
    if (
      expr &&
      fixed !== undefined &&
      (args.has("p") ? !(fixed > 0 && fixed < 1) : !(fixed >= given && fixed < Infinity))
    ) {
      this.fail(
        "bad-value",
        expr,
        args.has("p")
          ? `p is a share between 0 and 1, not ${plain(fixed)}.\nThe B10 life is quantile(0.10).`
          : `t must be an age from ${plain(given)} on, not ${plain(fixed)}.${given > 0 ? "\nWith given, t is still the total age." : ""}`,
      );
    }
    return lifeTerm(call.name, this.view(call, args, set), fixed ?? argument, cause, given);
  }

  private view(call: CallExpr, args: ReadonlyMap<string, Expr>, set: number): LifetimeAtStress {
    const { model, problems } = this;
    const { stress } = model.spec;
    const values: Level["values"] = (stress?.variables ?? []).map(({ name }) => {
      const expr = args.get(name);
      const use = stress?.use.get(folded(name));
      if (expr) {
        return !model.stressDesign && (expr.kind === "string" || expr.kind === "name")
          ? (labelOf(expr) ?? "")
          : this.must(constantOf(expr, problems));
      }
      const line = `use[${written(name)}] = ${model.levels[0].values[stress?.variables.findIndex((each) => each.name === name) ?? 0]}`;
      return this.must(
        use ??
          problems.error(
            "missing-setting",
            call.span,
            `At what ${name}?\nAdd, say, ${line} to the stress block, or ${written(name)} = … to this call.`,
            insertLines(`Add ${line}`, stress?.open ?? 0, [line]),
          ),
      );
    });
    return model.atStress(values, set) ?? this.fail("bad-value", call, whyNoLifeAt(model, values));
  }
}

export function whyNoLifeAt(model: LifetimeModel, values: Level["values"]): string {
  const { label } = levelOf(values);
  return model.stressDesign
    ? `The stress terms are not finite at ${label}.\nCheck the stress.`
    : `Without terms, only the tested levels (${listed(model.levels.map((level) => level.label))}) have a life, and ${label} is not one.\nAdd terms to the stress block, such as terms = 1 / stress.`;
}

export function reportQuantities(
  lines: NonNullable<Study["report"]>,
  model: LifetimeModel,
  problems: Problems,
): Quantity[] {
  const compiler = new Compiler(lines, model, problems);
  const taken = new Set([
    "t",
    "p",
    "tau",
    ...model.parameters.map(({ base }) => base),
    ...model.causes.flatMap(({ family }) => family.parameters.map(({ name }) => name)),
  ]);
  return lines.flatMap(({ name, span, formula }) => {
    if (taken.has(name)) {
      return (
        problems.error(
          "name-clash",
          span,
          `${name} already means something else in this study.\nChoose another name.`,
        ) ?? []
      );
    }
    try {
      return [{ ...compiler.line(name, formula), name, span, isParameter: false }];
    } catch (thrown) {
      if (thrown instanceof Reported) return [];
      throw thrown;
    }
  });
}
