// The `family` block, for a study's own families and the built-in ones alike.
import { FAMILY_SOURCES } from "../../families/builtin";
import { checkFormula } from "../arithmetic";
import { parse } from "../parser";
import { insertLines, listed, Problems } from "../problems";
import { MAIN_FORMULAS, type FamilyDefinition } from "../study";
import { partsOf, print, written, type Block, type Expr } from "../syntax";
import { FAMILY_FUNCTIONS, STUDY_BLOCKS } from "../vocabulary";
import type { Vocabulary } from "../words";
import { Settings } from "./settings";

function isTaken(name: string, vocabulary: Vocabulary): boolean {
  const isSetting = [...vocabulary.values()].some((block) => block.reservesSettingNames && block.settings.has(name));
  return isSetting || /^(t|p|tau|intercept|slope\d*)$/.test(name);
}

const mentions = (expr: Expr, name: string): boolean =>
  partsOf(expr).some((part) => part.kind === "name" && part.name === name);

function checkParameters(
  settings: Settings,
  block: Block,
  vocabulary: Vocabulary,
  problems: Problems,
): FamilyDefinition["parameters"] {
  const parameters = (["positive", "real"] as const)
    .flatMap((kind) => settings.names(kind).map((name) => ({ ...name, real: kind === "real" })))
    .sort((a, b) => a.span.start - b.span.start);
  if (!problems.within("familyParameters", parameters.length, block.kind.span)) return [];
  for (const [i, { name, span }] of parameters.entries()) {
    if (written(name) !== name || /^\d/.test(name)) {
      problems.error("bad-value", span, `${name} cannot name a parameter.\nUse a letter, then letters, digits or _.`);
    } else if (isTaken(name, vocabulary)) {
      problems.error(
        "name-clash",
        span,
        `${name} already means something else in a study.\nChoose another name for this parameter.`,
      );
    } else if (parameters.findIndex((other) => other.name === name) < i) {
      problems.error("duplicate", span, `${name} is declared twice.\nRemove one.`);
    }
  }
  if (parameters.length === 0 && !block.damaged) {
    problems.error(
      "missing-setting",
      block.kind.span,
      "This family has no parameters.\nList them: positive = lambda, beta.",
      insertLines("Add positive", block.open, ["positive = lambda"]),
    );
  }
  return parameters;
}

export function checkFamily(
  block: Block,
  vocabulary: Vocabulary,
  problems: Problems,
  builtIn = false,
): FamilyDefinition | undefined {
  const before = problems.errors;
  const settings = Settings.of(block, problems);
  const parameters = checkParameters(settings, block, vocabulary, problems);
  const names = parameters.map(({ name }) => name);
  const formulaOf = (setting: string, variable: string): Expr | undefined => {
    const expr = settings.one(setting);
    if (!expr) return undefined;
    const known = [...names, variable];
    const sound = checkFormula(expr, FAMILY_FUNCTIONS, problems, (leaf) => {
      if (!known.includes(print(leaf))) problems.unknown("parameter of this family", print(leaf), leaf.span, known);
    });
    for (const part of sound ? partsOf(expr) : []) {
      if (
        part.kind === "call" &&
        (part.name === "log_gamma" || part.name === "gamma_cdf") &&
        mentions(part.args[0].value, variable)
      ) {
        problems.error(
          "bad-family",
          part.span,
          `The first argument of ${part.name} cannot hold ${variable}.\nUse parameters and numbers there.`,
        );
      }
    }
    return expr;
  };
  const forms = MAIN_FORMULAS.filter((name) => settings.has(name));
  if (forms.length === 0 && !block.damaged) {
    problems.error(
      "missing-setting",
      block.kind.span,
      `This family has no formula.\nGive one of ${listed(MAIN_FORMULAS, 5, "or")}, in t.`,
    );
  }
  if (forms.length > 1) {
    problems.error(
      "duplicate",
      settings.keySpan(forms[1]),
      `${listed(forms)} both define this family.\nKeep one; the others follow from it.`,
    );
  }
  const [form] = forms;
  const formula = form && formulaOf(form, "t");
  const logDensity = formulaOf("log_density", "t");
  const quantile = formulaOf("quantile", "p");
  const scale = settings.text("scale");
  if (scale && !names.includes(scale.name)) problems.unknown("parameter of this family", scale.name, scale.span, names);
  if (!block.name || !formula || block.damaged || problems.errors > before) return undefined;
  for (const { name, span } of [...parameters, { name: "t", span: formula.span }]) {
    if (!mentions(formula, name)) {
      return problems.error(
        "bad-family",
        span,
        `The ${form} formula does not use ${name}.\n${name === "t" ? "Write it as a function of the age t." : "Use it there, or remove it."}`,
      );
    }
  }
  const signature = JSON.stringify([
    parameters.map(({ name, real }) => [name, real]),
    form,
    scale?.name,
    [formula, logDensity, quantile].map((expr) => expr && print(expr)),
  ]);
  return { ...block.name, parameters, form, formula, logDensity, quantile, scale: scale?.name, builtIn, signature };
}

const builtIns = new Map<string, FamilyDefinition | undefined>();

export function builtInFamily(name: string): FamilyDefinition | undefined {
  const source = FAMILY_SOURCES.get(name);
  if (source !== undefined && !builtIns.has(name)) {
    const problems = new Problems();
    builtIns.set(name, checkFamily(parse(source, STUDY_BLOCKS, problems).blocks[0], STUDY_BLOCKS, problems, true));
  }
  return builtIns.get(name);
}

/** The families that a study can name. A study's own comes first, so that a new built-in never changes its meaning. */
export class FamilyScope {
  /** A faulty one is here without a definition. */
  readonly own = new Map<string, FamilyDefinition | undefined>();

  get names(): string[] {
    return [...new Set([...FAMILY_SOURCES.keys(), ...this.own.keys()])];
  }

  get(name: string): FamilyDefinition | undefined {
    return this.own.has(name) ? this.own.get(name) : builtInFamily(name);
  }

  find(name: string, span: Block["span"], problems: Problems): FamilyDefinition | undefined {
    return this.names.includes(name) ? this.get(name) : problems.unknown("family", name, span, this.names);
  }
}
