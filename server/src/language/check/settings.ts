// Reads the settings of one block against its entry in the vocabulary.
import { constantOf } from "../arithmetic";
import { LIMITS, type Limit } from "../limits";
import { plain, replace, type Problems, type Span } from "../problems";
import type { Assignment } from "../study";
import {
  labelOf,
  print,
  quoted,
  spanning,
  type Block,
  type CallExpr,
  type Expr,
  type Named,
  type NameExpr,
  type Setting,
} from "../syntax";
import type { Word } from "../words";

export interface Range {
  holds(value: number): boolean;
  /** Reads as in "n must be …". */
  says: string;
  limit?: Limit;
}

export const POSITIVE: Range = { holds: (value) => value > 0, says: "above 0" };
export const whole = (least: number, limit?: Limit): Range => ({
  holds: (value) => Number.isInteger(value) && value >= least,
  says: `a whole number, ${least} or more`,
  limit,
});

export function numberIn(name: string, expr: Expr, range: Range, problems: Problems): number | undefined {
  const value = constantOf(expr, problems);
  if (value === undefined) return undefined;
  if (!range.holds(value)) {
    return problems.error("bad-value", expr.span, `${name} must be ${range.says}, not ${plain(value)}.`);
  }
  return !range.limit || problems.within(range.limit, value, expr.span) ? value : undefined;
}

export function single(name: string, values: readonly Expr[], problems: Problems): Expr | undefined {
  if (values.length < 2) return values[0];
  const tight = values[1].span.start === values[0].span.end + 1 && values[1].kind === "number";
  const hint = tight
    ? "\nIn a study, numbers have a decimal point and no separators."
    : values[1].kind === "number"
      ? `\nTo try several, write vary[${name}] = … in a simulate block.`
      : "";
  return problems.error("bad-value", spanning(values), `${name} takes one value, not ${values.length}.${hint}`);
}

export function named(expr: Expr, what: string, problems: Problems): Named | undefined {
  const name = labelOf(expr);
  if (name !== undefined) return { name, span: expr.span };
  return problems.error(
    "bad-value",
    expr.span,
    `${print(expr)} is not ${what}.\nWrite a name, a number or "text in quotes".`,
  );
}

/** A call's arguments in the order of `names`, whether given by position or by name. */
export function argumentsOf(
  call: CallExpr,
  names: readonly string[],
  problems: Problems,
): (Expr | undefined)[] | undefined {
  const found: (Expr | undefined)[] = names.map(() => undefined);
  for (const [position, { label, value }] of call.args.entries()) {
    const index = label ? names.indexOf(label.name) : position;
    if (label && index < 0) return problems.unknown(`argument of ${call.name}`, label.name, label.span, names);
    if (index >= names.length) {
      return problems.error(
        "bad-value",
        value.span,
        `${call.name} has no place for this argument.\nWrite ${call.name}(${names.join(", ")}).`,
      );
    }
    if (found[index]) return problems.error("duplicate", value.span, `${names[index]} is given twice.\nRemove one.`);
    found[index] = value;
  }
  return found;
}

/** `weibull` reads as `weibull()`. */
export function asCall(expr: Expr | undefined, example: string, problems: Problems): CallExpr | undefined {
  if (!expr || expr.kind === "call") return expr;
  if (expr.kind === "name" && expr.subscripts.length === 0) {
    return { kind: "call", name: expr.name, nameSpan: expr.nameSpan, span: expr.span, args: [] };
  }
  return problems.error("bad-value", expr.span, `${print(expr)} cannot stand here.\nWrite it like ${example}.`);
}

const SUBSCRIPTED = new Set(["keep", "codes", "use", "vary"]);

export class Settings {
  /** Those with the analyst's own keys. */
  readonly free: Setting[] = [];
  private readonly given = new Map<string, Setting[]>();

  /** `free` is the operator of lines with the analyst's own keys, if the block has any. */
  constructor(
    settings: readonly Setting[],
    private readonly words: ReadonlyMap<string, Word>,
    private readonly problems: Problems,
    where: string,
    free?: "=" | "~",
  ) {
    if (settings.length > LIMITS.names.most) {
      problems.within("names", settings.length, settings[LIMITS.names.most].span);
    }
    for (const setting of settings.slice(0, LIMITS.names.most)) {
      const [key] = setting.keys;
      const known = setting.operator === "=" && setting.keys.length === 1 && key.kind === "name" && words.has(key.name);
      if (known) this.accept(setting, key);
      else if (setting.operator === free) this.free.push(setting);
      else if (setting.operator === "~") problems.error("syntax", key.span, `~ has no meaning ${where}.\nUse = here.`);
      else if (
        free === "~" &&
        (setting.keys.length > 1 ||
          setting.values[0]?.kind === "call" ||
          (where.includes("distribution") && setting.values[0]?.kind === "name" && !/^(sh|co)/.test(print(key))))
      ) {
        const between = { start: spanning(setting.keys).end, end: setting.values[0]?.span.start ?? setting.span.end };
        problems.error(
          "syntax",
          key.span,
          "This line needs ~ in place of =.",
          replace("Change = to ~", between, " ~ "),
        );
      } else if (setting.keys.length > 1) {
        problems.error(
          "syntax",
          spanning(setting.keys),
          "A setting has one name.\nPut each on its own line, or separate them with ;.",
        );
      } else {
        problems.unknown(
          `setting ${where}`,
          key.kind === "name" ? key.name : print(key),
          key.kind === "name" ? key.nameSpan : key.span,
          [...words.keys()],
        );
      }
    }
  }

  static of(block: Block, problems: Problems, free?: "=" | "~"): Settings {
    return new Settings(block.settings, block.words?.settings ?? new Map(), problems, `in ${block.kind.name}`, free);
  }

  private accept(setting: Setting, key: NameExpr): void {
    const others = this.given.get(key.name) ?? [];
    const subscripted = SUBSCRIPTED.has(key.name);
    if (subscripted !== key.subscripts.length > 0 && key.name !== "use") {
      this.problems.error(
        "syntax",
        key.span,
        `${key.name} ${subscripted ? "needs a" : "takes no"} [subscript].\nWrite it like ${this.words.get(key.name)?.example}.`,
      );
    } else if (others.length > 0 && !subscripted) {
      this.problems.error("duplicate", key.span, `${key.name} is set twice.\nRemove one.`);
    } else this.given.set(key.name, [...others, setting]);
  }

  all(name: string): (Setting & { key: NameExpr })[] {
    return (this.given.get(name) ?? []).map((setting) => ({ ...setting, key: setting.keys[0] as NameExpr }));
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
    if (expr?.kind === "name" && name === "file") {
      return this.problems.error(
        "bad-value",
        expr.span,
        "A file's name goes in quotes.",
        replace("Add quotes", expr.span, quoted(print(expr))),
      );
    }
    if (expr?.kind === "binary") {
      return this.problems.error(
        "bad-value",
        expr.span,
        `${name} is text, so it goes in quotes.\nWrite it like ${this.words.get(name)?.example}.`,
      );
    }
    return expr && named(expr, "text", this.problems);
  }

  names(name: string): Named[] {
    return this.values(name).flatMap((expr) => named(expr, "a name", this.problems) ?? []);
  }

  choices<T extends string>(name: string): T[] | undefined {
    const allowed = [...(this.words.get(name)?.choices?.keys() ?? [])];
    const chosen = this.names(name).flatMap((item) =>
      allowed.includes(item.name)
        ? [item.name as T]
        : (this.problems.unknown(`choice for ${name}`, item.name, item.span, allowed) ?? []),
    );
    return chosen.length > 0 ? [...new Set(chosen)] : undefined;
  }

  choice<T extends string>(name: string): T | undefined {
    return this.one(name) && this.choices<T>(name)?.[0];
  }

  flag(name: string): boolean {
    return this.choice(name) === "true";
  }

  /** The keys of a free line, which name parameters. */
  parameterKeys(setting: Setting): NameExpr[] {
    return setting.keys.flatMap((key) =>
      key.kind === "name"
        ? [key]
        : (this.problems.error("bad-value", key.span, `${print(key)} is not the name of a parameter.`) ?? []),
    );
  }

  assignments(): Assignment[] {
    return this.free.flatMap((setting) => {
      const [first] = setting.keys;
      const [value] = setting.values;
      // A word where a number belongs is more likely a misspelt setting than a parameter.
      if (
        first.kind === "name" &&
        value &&
        value.kind !== "number" &&
        value.kind !== "negate" &&
        value.kind !== "binary" &&
        (value.kind !== "call" || value.name === "shared")
      ) {
        return this.problems.unknown("setting", first.name, first.nameSpan, [...this.words.keys()]) ?? [];
      }
      const expr = single(print(first), setting.values, this.problems);
      const number = expr && constantOf(expr, this.problems);
      return expr && number !== undefined
        ? this.parameterKeys(setting).map((key) => ({ key, value: number, span: expr.span }))
        : [];
    });
  }
}
