// What every word of a study is. Hover, navigation, renaming and colouring all read this one list.
import type { Span } from "../language/problems";
import { ROLES } from "../language/study";
import {
  childrenOf,
  folded,
  labelOf,
  type Block,
  type Expr,
  type NameExpr,
  type Setting,
  type Tree,
} from "../language/syntax";
import { VOCABULARY } from "../analyses";
import type { FunctionWord, Word } from "../language/words";
import * as words from "../language/vocabulary";

export type SymbolKind =
  | "block"
  | "at"
  | "setting"
  | "choice"
  | "plan"
  | "function"
  | "argument"
  | "variable"
  | "family"
  | "cause"
  | "parameter"
  | "report"
  | "column";

export interface Occurrence {
  kind: SymbolKind;
  name: string;
  span: Span;
  block?: Block;
  defines?: boolean;
  /** For a choice, an argument or a function: the setting or call that it belongs to. */
  within?: string;
  /** For a parameter: the families that it may be of, and the key as written. */
  families?: string[];
  key?: NameExpr;
  help?: string;
}

export const functionsIn = (block: string | undefined): ReadonlyMap<string, FunctionWord> =>
  VOCABULARY.get(block ?? "")?.functions ?? words.DATA_FUNCTIONS;
export const settingsIn = (block: Block | undefined): ReadonlyMap<string, Word> =>
  block ? (VOCABULARY.get(block.kind.name)?.settings ?? new Map()) : words.TOP_SETTINGS;

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

const SPECIAL = new Map(
  Object.entries({
    all: "Every built-in family, and the study's own.",
    rest: "Every label that nothing else claims.",
    censored: "A survivor.",
    failed: "A failure.",
    unknown: "A failure from one of the causes, not known which.",
    t: "The age.",
    p: "The share that has failed.",
  }),
);

class Collector {
  readonly found: Occurrence[] = [];
  private block?: Block;
  private readonly familyOfCause = new Map<string, string>();
  private readonly reportNames = new Set<string>();

  constructor(tree: Tree) {
    for (const { kind, settings } of tree.blocks) {
      for (const {
        keys,
        values: [value],
        operator,
      } of settings) {
        for (const name of keys.flatMap((key) => labelOf(key) ?? [])) {
          if (kind.name === "distribution" && operator === "~") {
            this.familyOfCause.set(name, value && "name" in value ? value.name : "");
          } else if (kind.name === "report") this.reportNames.add(name);
        }
      }
    }
    for (const setting of tree.settings) this.setting(setting);
    for (const block of tree.blocks) {
      this.block = block;
      this.add("block", block.kind);
      if (block.name && block.kind.name !== "bayes") {
        this.add(block.kind.name === "scheme" ? "plan" : "family", block.name, {
          defines: block.kind.name === "family",
        });
      }
      const at = block.level ? tree.text.lastIndexOf("at", block.level.span.start - 1) : -1;
      if (at >= 0) this.add("at", { name: "at", span: { start: at, end: at + 2 } });
      for (const setting of block.settings) this.setting(setting);
    }
  }

  private add(
    kind: SymbolKind,
    { name, span, nameSpan = span }: { name: string; span: Span; nameSpan?: Span },
    more: Partial<Occurrence> = {},
  ): void {
    this.found.push({ kind, name, span: nameSpan, block: this.block, ...more });
  }

  private label(kind: SymbolKind, expr: Expr, more: Partial<Occurrence> = {}): void {
    const name = labelOf(expr);
    if (name === undefined) childrenOf(expr).forEach((child) => this.label(kind, child, more));
    else if (kind !== "cause" || more.defines || this.familyOfCause.has(name)) {
      this.add(kind, { name, span: expr.span }, more);
    } else if (SPECIAL.has(name)) this.add("choice", { name, span: expr.span }, { help: SPECIAL.get(name) });
  }

  private parameter(key: Expr, more: Partial<Occurrence> = {}): void {
    if (key.kind !== "name") return;
    const [first] = key.subscripts;
    const own = first && this.familyOfCause.get(labelOf(first) ?? "");
    const name = key.name.replace(/^parameter\./, "");
    const families =
      this.block?.kind.name === "family"
        ? [this.block.name?.name ?? ""]
        : own
          ? [own]
          : [...new Set(this.familyOfCause.values())];
    this.add(
      "parameter",
      { name, span: { start: key.nameSpan.end - name.length, end: key.nameSpan.end } },
      { key: { ...key, name }, families, ...more },
    );
    if (first) this.label("cause", first);
  }

  private formula(expr: Expr, leaf: (expr: Expr) => void): void {
    if (expr.kind === "name" || expr.kind === "string") return leaf(expr);
    if (expr.kind !== "call") return childrenOf(expr).forEach((child) => this.formula(child, leaf));
    const word = functionsIn(this.block?.kind.name).get(expr.name) ?? words.DATA_FUNCTIONS.get(expr.name);
    this.add("function", expr, { help: word && `\`${expr.name}(${word.parameters.join(", ")})\`\n\n${word.help}` });
    expr.args.forEach(({ label, value }, position) => {
      const name = label?.name ?? word?.parameters[position];
      const option = words.LIFE_FUNCTIONS.has(expr.name) && label && !word?.parameters.includes(label.name);
      if (label) {
        this.add("argument", label, {
          help: option
            ? (words.LIFE_ARGUMENTS.get(label.name) ?? words.LIFE_ARGUMENTS.get("stress"))?.help
            : word?.help,
        });
      }
      if (name === "cause" || name === "without") this.label("cause", value);
      else this.formula(value, leaf);
    });
  }

  private setting({ keys, values, operator }: Setting): void {
    const [key] = keys;
    const word = operator === "=" && key.kind === "name" ? settingsIn(this.block).get(key.name) : undefined;
    const kind = this.block?.kind.name;
    if (word && key.kind === "name") {
      this.add("setting", key);
      key.subscripts.forEach((subscript) => this.subscript(key.name, subscript));
      return values.forEach((value) => this.value(key.name, word, value));
    }
    for (const each of keys) {
      if (kind === "distribution") this.label("cause", each, { defines: true });
      else if (kind === "report") this.label("report", each, { defines: true });
      else if (kind === "fit" || kind === "bayes" || kind === "simulate") this.parameter(each);
    }
    for (const value of values) {
      if (kind === "distribution" && "name" in value) {
        this.add("family", value);
        for (const { label } of value.kind === "call" ? value.args : []) {
          if (label) this.add("parameter", label, { families: [value.name] });
        }
      } else if (kind === "report") {
        this.formula(value, (leaf) =>
          this.reportNames.has(labelOf(leaf) ?? "") ? this.label("report", leaf) : this.parameter(leaf),
        );
      } else {
        this.formula(
          value,
          (leaf) =>
            leaf.kind === "name" && this.add("function", leaf, { help: functionsIn(kind).get(leaf.name)?.help }),
        );
      }
    }
  }

  private subscript(setting: string, expr: Expr): void {
    const planWord =
      expr.kind === "name" ? VOCABULARY.get("scheme")?.settings.get(expr.name.replace(/^scheme\./, "")) : undefined;
    if (setting !== "vary") this.label(setting === "codes" ? "cause" : "column", expr);
    else if (expr.kind === "name" && planWord && !this.familyOfCause.has(labelOf(expr.subscripts[0] ?? expr) ?? "")) {
      this.add("setting", expr, { help: planWord.help });
    } else this.parameter(expr);
  }

  private value(setting: string, word: Word, expr: Expr): void {
    const kind = this.block?.kind.name;
    const name = expr.kind === "name" ? expr.name : "";
    const choices = setting === "vary" ? VOCABULARY.get("scheme")?.settings.get("R")?.choices : word.choices;
    if (choices?.has(name) || (name === "all" && setting === "compare") || (name === "rest" && setting === "codes")) {
      this.label("choice", expr, { help: choices?.get(name) ?? SPECIAL.get(name) });
    } else if (setting === "compare") this.label("family", expr);
    else if (setting === "positive" || setting === "real") this.parameter(expr, { defines: true });
    else if (kind === "family") {
      this.formula(expr, (leaf) =>
        /^[tp]$/.test(labelOf(leaf) ?? "")
          ? this.label("variable", leaf, { help: SPECIAL.get(labelOf(leaf) ?? "") })
          : this.parameter(leaf),
      );
    } else if (setting === "shared" || setting === "acts_on" || setting === "test") {
      this.formula(expr, (leaf) => this.parameter(leaf));
    } else if (setting === "failures") {
      for (const cause of expr.kind === "tuple" ? expr.items.slice(1) : []) this.label("cause", cause);
    } else if (
      setting === "terms" ||
      setting === "ignore" ||
      (kind === "data" && ROLES.some((role) => role === setting))
    ) {
      this.formula(expr, (leaf) => this.label("column", leaf));
    } else if (setting === "copula" && expr.kind === "name") {
      this.add("function", expr, { help: words.COPULAS.get(name)?.help });
    } else this.formula(expr, () => undefined);
  }
}

const known = new WeakMap<Tree, Occurrence[]>();

/** In the order of the text. */
export function occurrencesOf(tree: Tree): Occurrence[] {
  let found = known.get(tree);
  if (!found) known.set(tree, (found = new Collector(tree).found.sort((a, b) => a.span.start - b.span.start)));
  return found;
}

export const occurrenceAt = (tree: Tree, offset: number): Occurrence | undefined =>
  occurrencesOf(tree).findLast(({ span }) => holds(span, offset));

/** Every place that means the same thing. */
export function sameAs(tree: Tree, { kind, name, families }: Occurrence): Occurrence[] {
  if (!["family", "cause", "parameter", "report", "column"].includes(kind)) return [];
  return occurrencesOf(tree).filter(
    (other) =>
      other.kind === kind &&
      (kind === "column" ? folded(other.name) === folded(name) : other.name === name) &&
      (kind !== "parameter" || other.families?.some((family) => families?.includes(family))),
  );
}
