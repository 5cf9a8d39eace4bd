// Text to a syntax tree. Parsing never fails: a mistake gives one error, and reading goes on at the next setting.
import { lineEnd, lineStart, tokenAt } from "./lexer";
import { LIMITS, overLimit, type Limit } from "./limits";
import { replace, shorten, START, type Problems, type Span } from "./problems";
import {
  NAME_PATTERN,
  type Argument,
  type Block,
  type Expr,
  type Named,
  type Operator,
  type Setting,
  type Token,
  type Tree,
} from "./syntax";
import type { Vocabulary } from "./words";

const DATA_SETTING = new RegExp(`^\\s*(?!sep\\s*=)${NAME_PATTERN}\\s*(?:\\[.{0,200}\\]\\s*)?=`, "iu");
const BLOCK_END = /^\s*\}\s*(?:#.*)?$/;
/** Matches a line that starts one of these blocks. */
const blockHeadIn = (vocabulary: Vocabulary): RegExp =>
  new RegExp(`^\\s*(?:${[...vocabulary.keys()].join("|")})\\b[^={#]{0,200}\\{`);
const NEW_STATEMENT = new RegExp(`^\\s*(?:\\}|${NAME_PATTERN}[^=~({#]{0,200}[=~{])`, "u");
const BINDING = new Map([
  ["|", 1],
  ["or", 1],
  ["+", 2],
  ["-", 2],
  ["*", 3],
  ["/", 3],
  ["^", 5],
]);
const NEGATION = 4;
const MOST_MISTAKES = 100;

/** Thrown to leave a setting. */
class Mistake {
  constructor(
    readonly at: Token,
    readonly message: string,
    readonly code = "syntax",
  ) {}
}

class Parser {
  readonly tree: Tree;
  private readonly blockHead: RegExp;
  private token: Token;
  private lastEnd = 0;
  private brackets = 0;
  private depth = 0;
  private terms = 0;
  private mistakes = 0;
  private pastedRows = 0;

  constructor(
    private readonly text: string,
    vocabulary: Vocabulary,
    private readonly problems: Problems,
  ) {
    this.blockHead = blockHeadIn(vocabulary);
    this.tree = { vocabulary, text, settings: [], blocks: [], tokens: [], damaged: false };
    this.token = tokenAt(text, 0);
  }

  file(): Tree {
    while (!this.isType("end")) {
      if (this.skipSeparator()) continue;
      if (this.startsBlock()) this.block();
      else if (this.at("}")) {
        this.report(new Mistake(this.take(), "This } closes no block.\nRemove it, or add the block's {."));
      } else this.setting(this.tree);
    }
    return this.tree;
  }

  private isType(type: Token["type"]): boolean {
    return this.token.type === type;
  }

  private at(sign: string): boolean {
    return this.isType("sign") && this.token.text === sign;
  }

  private take(): Token {
    const taken = this.token;
    if (this.tree.tokens.push(taken) > LIMITS.tokens.most) {
      this.problems.error("limit", { start: taken.start, end: taken.end }, overLimit("tokens"));
      this.giveUp();
      return taken;
    }
    if (taken.type !== "newline" && taken.type !== "comment") this.lastEnd = taken.end;
    this.token = tokenAt(this.text, taken.end);
    if (this.brackets > 0 && taken.type !== "newline" && taken.type !== "comment") this.runOn();
    return taken;
  }

  private giveUp(): void {
    this.tree.damaged = true;
    this.mistakes = Infinity;
    this.token = tokenAt(this.text, this.text.length);
  }

  private runOn(): void {
    while (this.isType("newline") || this.isType("comment")) this.take();
  }

  private skipSeparator(): boolean {
    const found = this.isType("newline") || this.isType("comment") || this.at(";");
    if (found) this.take();
    return found;
  }

  private expected(what: string): Mistake {
    const { type, text } = this.token;
    if (type === "bad" && text.startsWith('"')) {
      return new Mistake(this.token, 'This text has no closing ".\nEnd it on the same line.');
    }
    if (type === "bad" && /^['“”„‘’]/.test(text)) {
      return new Mistake(this.token, 'Text goes between plain double quotes.\nWrite it like "this".');
    }
    const found =
      type === "end"
        ? "the end of the file"
        : type === "newline" || type === "comment"
          ? "the end of the line"
          : shorten(text, 30);
    const last = this.tree.tokens.at(-1);
    const juxtaposed = (type === "name" || type === "number" || text === "(") && what.startsWith("a comma");
    const advice =
      text === "*" && last?.text === "*"
        ? "A power is written with ^."
        : juxtaposed
          ? "Write * for a product, and a comma between values."
          : text === "=" && what.startsWith("a comma")
            ? "Separate settings with ; or a new line."
            : what === "= or ~"
              ? "Write name = value, or for a cause life ~ weibull."
              : "";
    return new Mistake(this.token, `Expected ${what}, but found ${found}.${advice && `\n${advice}`}`);
  }

  private report(
    { at, message, code }: Mistake,
    span: Span = { start: at.start, end: at.type === "newline" ? at.start : at.end },
  ): void {
    if (this.mistakes < Infinity) this.problems.error(code, span, message);
    if (++this.mistakes >= MOST_MISTAKES) this.giveUp();
  }

  private startsBlock(): boolean {
    if (!this.isType("name")) return false;
    let next = tokenAt(this.text, this.token.end);
    if (this.tree.vocabulary.has(this.token.text) && next.text !== "=" && next.text !== "~") return true;
    for (let i = 0; i < 4 && (next.type === "name" || next.type === "number"); i++) next = tokenAt(this.text, next.end);
    return next.text === "{";
  }

  private named(): Named {
    const { text, start, end } = this.take();
    return { name: text.normalize("NFC"), span: { start, end } };
  }

  private block(): void {
    const kind = this.named();
    const block: Block = {
      kind,
      words: this.tree.vocabulary.get(kind.name),
      settings: [],
      table: [],
      open: kind.span.end,
      span: { ...kind.span },
      damaged: false,
    };
    this.tree.blocks.push(block);
    try {
      if (this.isType("name") && this.token.text !== "at") block.name = this.named();
      if (this.token.text === "at") {
        this.take();
        block.level = this.value();
      }
      this.runOn();
      if (!this.at("{")) throw this.expected(`{ to open the ${kind.name} block`);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      const sameLine = this.token.start < lineEnd(this.text, kind.span.end);
      this.report(thrown, sameLine ? undefined : kind.span);
      block.damaged = true;
      this.brackets = 0;
      while (sameLine && !this.at("{") && !this.isType("newline") && !this.isType("end")) this.take();
    }
    if (this.at("{")) block.open = this.take().end;
    this.body(block);
  }

  private body(block: Block): void {
    for (;;) {
      if (block.kind.name === "data" && this.isType("newline")) this.tableLines(block);
      else if (this.skipSeparator()) continue;
      else if (this.at("}")) {
        block.span.end = this.take().end;
        return;
      } else if (
        this.isType("end") ||
        (this.tree.vocabulary.has(this.token.text) &&
          this.blockHead.test(this.text.slice(this.token.start, lineEnd(this.text, this.token.start))))
      ) {
        const end = { start: this.lastEnd, end: this.lastEnd };
        if (!block.damaged && this.mistakes < Infinity) {
          this.problems.error(
            "syntax",
            block.kind.span,
            `This ${block.kind.name} block is never closed.\nEnd it with } on a line of its own.`,
            replace("Add }", end, "\n}"),
          );
        }
        block.damaged = true;
        block.span.end = this.token.start;
        return;
      } else this.setting(block);
    }
  }

  /** Takes raw lines up to the next one that is a setting, a comment or the block's end. */
  private tableLines(block: Block): void {
    const { text } = this;
    let start = this.take().end;
    const first = block.table.length;
    while (start < text.length && this.mistakes < Infinity) {
      const end = lineEnd(text, start);
      const line = text.slice(start, end);
      if (
        /[=#{}]/.test(line) &&
        (DATA_SETTING.test(line) || /^\s*#/.test(line) || BLOCK_END.test(line) || this.blockHead.test(line))
      ) {
        break;
      }
      block.table.push({ start, end });
      if (++this.pastedRows > LIMITS.pastedRows.most) {
        block.table = [];
        this.problems.error("limit", block.kind.span, overLimit("pastedRows"));
        this.giveUp();
      }
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    if (block.table.length === first || this.mistakes === Infinity) return;
    this.lastEnd = block.table[block.table.length - 1].end;
    this.tree.tokens.push({ type: "row", text: "", start: block.table[first].start, end: this.lastEnd });
    this.token = tokenAt(text, Math.min(start, text.length));
  }

  private setting(owner: Block | Tree): void {
    const first = this.token;
    const start = first.start;
    const setting: Setting = { keys: [], operator: "=", values: [], span: { start, end: start } };
    try {
      if (!this.isType("name") && !this.isType("number") && !this.isType("string")) {
        throw this.expected("a setting such as name = value");
      }
      setting.keys = this.list(() => this.primary());
      if (!this.at("=") && !this.at("~")) throw this.expected("= or ~");
      setting.operator = this.take().text as "=" | "~";
      owner.settings.push(setting);
      this.runOn();
      const values = this.list(() => this.value());
      const ended =
        this.isType("newline") || this.isType("comment") || this.isType("end") || this.at(";") || this.at("}");
      if (!ended) throw this.expected("a comma, an operator or the end of the setting");
      setting.values = values;
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      owner.damaged = true;
      this.recover(thrown, first);
    }
    setting.span.end = Math.max(start, this.lastEnd);
  }

  private recover(mistake: Mistake, first: Token): void {
    const { text } = this;
    const { tokens } = this.tree;
    this.brackets = 0;
    const line = lineStart(text, mistake.at.start);
    if (
      line > first.start &&
      (mistake.at.type === "end" || NEW_STATEMENT.test(text.slice(line, lineEnd(text, line))))
    ) {
      // A half-typed setting ran on into the next statement: the fault is where it broke off.
      while (tokens.length > 0 && tokens[tokens.length - 1].start >= line) tokens.pop();
      const last = tokens.findLast(({ type }) => type !== "newline" && type !== "comment") ?? first;
      this.lastEnd = last.end;
      this.token = tokenAt(text, line);
      return this.report(
        new Mistake(
          last,
          `This setting breaks off after ${shorten(last.text, 30)}.\nFinish its value, and close its brackets.`,
        ),
      );
    }
    this.report(mistake);
    if (this.token === first) this.take();
    while (!this.isType("end") && !this.isType("newline") && !this.at(";") && !this.at("}")) {
      if (this.take().text !== ",") continue;
      const next = tokenAt(text, lineEnd(text, this.token.start));
      if (!NEW_STATEMENT.test(text.slice(next.end, lineEnd(text, next.end)))) this.runOn();
    }
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.at(",")) {
      this.take();
      this.runOn();
      items.push(item());
    }
    return items;
  }

  private bracketed<T>(close: string, item: () => T): T[] {
    this.brackets++;
    this.take();
    const items = this.at(close) ? [] : this.list(item);
    if (!this.at(close)) throw this.expected(`a comma or ${close}`);
    this.brackets--;
    this.take();
    return items;
  }

  private value(): Expr {
    this.terms = this.depth = 0;
    return this.expression(0);
  }

  private guard(limit: Limit, amount: number): void {
    if (amount > LIMITS[limit].most) throw new Mistake(this.token, overLimit(limit), "limit");
  }

  private expression(binding: number): Expr {
    this.guard("nesting", ++this.depth);
    const { start } = this.token;
    let left: Expr;
    if (this.at("-") || this.at("+")) {
      const sign = this.take().text;
      this.runOn();
      const operand = this.expression(NEGATION);
      left = sign === "-" ? { kind: "negate", operand, span: { start, end: this.lastEnd } } : operand;
    } else left = this.primary();
    for (;;) {
      const strength = this.isType("string") ? undefined : BINDING.get(this.token.text);
      if (strength === undefined || strength <= binding) break;
      this.guard("formula", ++this.terms);
      const { text } = this.take();
      this.runOn();
      const right = this.expression(text === "^" ? NEGATION : strength);
      left = {
        kind: "binary",
        operator: text === "or" ? "|" : (text as Operator),
        left,
        right,
        span: { start, end: this.lastEnd },
      };
    }
    this.depth--;
    return left;
  }

  private primary(): Expr {
    const { type, text, start, end } = this.token;
    const upToHere = (): Span => ({ start, end: this.lastEnd });
    if (this.at("(")) return { kind: "tuple", items: this.bracketed(")", () => this.expression(0)), span: upToHere() };
    if (type === "name") {
      const { name, span: nameSpan } = this.named();
      if (this.at("(")) {
        return { kind: "call", name, nameSpan, args: this.bracketed(")", () => this.argument()), span: upToHere() };
      }
      return {
        kind: "name",
        name,
        nameSpan,
        subscripts: this.at("[") ? this.bracketed("]", () => this.expression(0)) : [],
        span: upToHere(),
      };
    }
    const masked = (this.at("*") || this.at("?")) && /^\s*(?:[),;}#]|$)/m.test(this.text.slice(end, end + 40));
    if (type !== "number" && type !== "string" && !masked) throw this.expected("a value");
    this.take();
    if (type === "number") return { kind: "number", value: Number(text), span: { start, end } };
    return {
      kind: "string",
      value: masked ? text : text.slice(1, -1).replaceAll('""', '"').normalize("NFC"),
      span: { start, end },
    };
  }

  private argument(): Argument {
    const value = this.expression(0);
    const name = value.kind === "name" ? value.name : value.kind === "string" ? value.value : undefined;
    if (!this.at("=") || name === undefined) return { value };
    this.take();
    return { label: { name, span: value.span }, value: this.expression(0) };
  }
}

export function parse(text: string, vocabulary: Vocabulary, problems: Problems): Tree {
  if (!problems.within("studyBytes", text.length, START)) {
    return { vocabulary, text, settings: [], blocks: [], tokens: [], damaged: true };
  }
  return new Parser(text, vocabulary, problems).file();
}
