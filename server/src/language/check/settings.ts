// Reads the settings of one block against its words.
import { constantOf } from "../arithmetic";
import { replace } from "../fixes";
import { LIMITS } from "../limits";
import type { Span } from "../positions";
import type { Problems } from "../problems";
import type { Assignment } from "../study";
import { print, quoted, spanning, type Block, type Expr, type Named, type NameExpr, type Setting } from "../syntax";
import { takesSubscript, type Word } from "../words";
import { allNamed, named, numberIn, single, type Range } from "./values";

/** A setting of the block's own, which has one key. */
export type KnownSetting = Setting & { key: NameExpr };

/** Each reader reports what is wrong with a value, and gives nothing for one that is wrong or absent. */
export class Settings {
  /** Those with the analyst's own keys. */
  readonly free: Setting[] = [];
  private readonly given = new Map<string, KnownSetting[]>();

  /**
   * `where` reads as in "There is no setting in data called …".
   * `freeOperator` is that of the lines with the analyst's own keys, if the block has any.
   */
  constructor(
    settings: readonly Setting[],
    private readonly words: ReadonlyMap<string, Word>,
    private readonly problems: Problems,
    private readonly where: string,
    private readonly freeOperator?: Setting["operator"],
  ) {
    const { most } = LIMITS.names;
    if (settings.length > most) problems.within("names", settings.length, settings[most].span);
    for (const setting of settings.slice(0, most)) this.sort(setting);
  }

  static of(block: Block, problems: Problems, freeOperator?: Setting["operator"]): Settings {
    const words = block.words?.settings ?? new Map();
    return new Settings(block.settings, words, problems, `in ${block.kind.name}`, freeOperator);
  }

  /** Takes a line as one of the block's own settings or as a free one, or reports it. */
  private sort(setting: Setting): void {
    const [key] = setting.keys;
    const isPlain = setting.operator === "=" && setting.keys.length === 1 && key.kind === "name";
    if (isPlain && this.words.has(key.name)) this.accept({ ...setting, key });
    else if (setting.operator === this.freeOperator) this.free.push(setting);
    else this.reportStray(setting);
  }

  private accept(setting: KnownSetting): void {
    const { name, span, subscripts } = setting.key;
    const word = this.words.get(name) as Word;
    const isSubscripted = takesSubscript(word);
    const hasSubscript = subscripts.length > 0;
    if (hasSubscript !== isSubscripted && !word.subscriptIsOptional) {
      const fault = `${name} ${isSubscripted ? "needs a" : "takes no"} [subscript].`;
      this.problems.error("syntax", span, `${fault}\nWrite it like ${word.example}.`);
      return;
    }

    if (this.has(name) && !isSubscripted) {
      this.problems.error("duplicate", span, `${name} is set twice.\nRemove one.`);
      return;
    }
    this.given.set(name, [...this.all(name), setting]);
  }

  private reportStray(setting: Setting): void {
    const { problems, where } = this;
    const { keys, values } = setting;
    const [key] = keys;

    if (setting.operator === "~") {
      problems.error("syntax", key.span, `~ has no meaning ${where}.\nUse = here.`);
    } else if (this.wasMeantWithTilde(setting)) {
      const operator = { start: spanning(keys).end, end: values[0]?.span.start ?? setting.span.end };
      const fix = replace("Change = to ~", operator, " ~ ");
      problems.error("syntax", key.span, "This line needs ~ in place of =.", fix);
    } else if (keys.length > 1) {
      const message = "A setting has one name.\nPut each on its own line, or separate them with ;.";
      problems.error("syntax", spanning(keys), message);
    } else if (key.kind === "name") {
      problems.unknown(`setting ${where}`, key.name, key.nameSpan, [...this.words.keys()]);
    } else {
      problems.unknown(`setting ${where}`, print(key), key.span, [...this.words.keys()]);
    }
  }

  private wasMeantWithTilde({ keys, values }: Setting): boolean {
    if (this.freeOperator !== "~") return false;
    if (keys.length > 1 || values[0]?.kind === "call") return true;

    // A family needs no brackets: `life = weibull`. But the key may be a misspelt `shared` or `copula`.
    const mayNameFamily = this.where.includes("distribution") && values[0]?.kind === "name";
    return mayNameFamily && !/^(sh|co)/.test(print(keys[0]));
  }

  /** Every line that sets this name. Only a subscripted setting can have several. */
  all(name: string): KnownSetting[] {
    return [...(this.given.get(name) ?? [])];
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  keySpan(name: string): Span {
    return this.all(name)[0].key.span;
  }

  values(name: string): Expr[] {
    return this.given.get(name)?.[0].values ?? [];
  }

  one(name: string): Expr | undefined {
    return single(name, this.values(name), this.problems);
  }

  number(name: string, range: Range): number | undefined {
    const expr = this.one(name);
    return expr && numberIn(name, expr, range, this.problems);
  }

  text(name: string): Named | undefined {
    const expr = this.one(name);
    if (!expr) return undefined;

    if (expr.kind === "name" && name === "file") {
      const fix = replace("Add quotes", expr.span, quoted(print(expr)));
      return this.problems.error("bad-value", expr.span, "A file's name goes in quotes.", fix);
    }
    // Without its quotes, 2026-06-30 or data/tests.csv is read as arithmetic.
    if (expr.kind === "binary") {
      const message = `${name} is text, so it goes in quotes.\nWrite it like ${this.words.get(name)?.example}.`;
      return this.problems.error("bad-value", expr.span, message);
    }
    return named(expr, "text", this.problems);
  }

  names(name: string): Named[] {
    return allNamed(this.values(name), "a name", this.problems);
  }

  /** The choices that a setting lists, each once. */
  choices<T extends string>(name: string): T[] | undefined {
    const allowed = [...(this.words.get(name)?.choices?.keys() ?? [])];
    const chosen = new Set<T>();
    for (const item of this.names(name)) {
      if (allowed.includes(item.name)) chosen.add(item.name as T);
      else this.problems.unknown(`choice for ${name}`, item.name, item.span, allowed);
    }
    return chosen.size > 0 ? [...chosen] : undefined;
  }

  choice<T extends string>(name: string): T | undefined {
    if (!this.one(name)) return undefined;
    return this.choices<T>(name)?.[0];
  }

  flag(name: string): boolean {
    return this.choice(name) === "true";
  }

  /** The keys of a free line, which name parameters. */
  parameterKeys(setting: Setting): NameExpr[] {
    const names: NameExpr[] = [];
    for (const key of setting.keys) {
      if (key.kind === "name") names.push(key);
      else this.problems.error("bad-value", key.span, `${print(key)} is not the name of a parameter.`);
    }
    return names;
  }

  /** The free lines, read as numbers given to parameters. */
  assignments(): Assignment[] {
    return this.free.flatMap((setting) => this.assignmentsOn(setting));
  }

  private assignmentsOn(setting: Setting): Assignment[] {
    const [first] = setting.keys;

    // A word where a number belongs is more likely a misspelt setting than a parameter.
    if (first.kind === "name" && setting.values.length > 0 && !mayBeNumber(setting.values[0])) {
      this.problems.unknown("setting", first.name, first.nameSpan, [...this.words.keys()]);
      return [];
    }

    const expr = single(print(first), setting.values, this.problems);
    if (!expr) return [];
    const value = constantOf(expr, this.problems);
    if (value === undefined) return [];
    return this.parameterKeys(setting).map((key) => ({ key, value, span: expr.span }));
  }
}

function mayBeNumber(expr: Expr): boolean {
  if (expr.kind === "call") return expr.name !== "shared";
  return expr.kind === "number" || expr.kind === "negate" || expr.kind === "binary";
}
