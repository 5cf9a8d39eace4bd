// Reads values and formulas, by precedence climbing.
import { LIMITS, overLimit, type Limit } from "../limits";
import type { Span } from "../positions";
import type { Argument, Expr, NumberExpr, Operator } from "../syntax";
import type { Cursor } from "./cursor";
import { afterValue, Mistake } from "./mistakes";

/** How tightly each operator binds. */
const BINDING = new Map([
  ["|", 1],
  ["or", 1],
  ["+", 2],
  ["-", 2],
  ["*", 3],
  ["/", 3],
  ["^", 5],
]);
const LOOSEST = 0;
/** Between a product and a power: -2^2 is -(2^2). */
const SIGN_BINDING = 4;

const VALUE_END = /^\s*(?:[),;}#]|$)/m;
const VALUE_END_REACH = 40;

export class ExpressionParser {
  private depth = 0;
  private terms = 0;

  constructor(private readonly cursor: Cursor) {}

  /** One whole value. The limits on nesting and length hold for each value apart. */
  value(): Expr {
    this.depth = 0;
    this.terms = 0;
    return this.expression(LOOSEST);
  }

  /** What has no operator outside its brackets. */
  primary(): Expr {
    const { cursor } = this;
    if (cursor.at("(")) return this.tuple();
    if (cursor.isType("name")) return this.nameOrCall();
    if (!cursor.isType("number", "string") && !this.atMaskedCause()) throw cursor.expected({ what: "a value" });
    return this.literal();
  }

  /** Takes in the operators that bind more tightly than `floor`. */
  private expression(floor: number): Expr {
    const { cursor } = this;
    this.depth++;
    this.guard("nesting", this.depth);

    const { start } = cursor.token;
    let left = this.signed();
    while (this.nextBinding() > floor) {
      const binding = this.nextBinding();
      this.terms++;
      this.guard("formula", this.terms);

      const { text } = cursor.take();
      cursor.runOn();
      const operator = text === "or" ? "|" : (text as Operator);
      // Powers group from the right, and an exponent may have a sign.
      const right = this.expression(operator === "^" ? SIGN_BINDING : binding);
      left = { kind: "binary", operator, left, right, span: cursor.spanFrom(start) };
    }

    this.depth--;
    return left;
  }

  private nextBinding(): number {
    return BINDING.get(this.cursor.token.text) ?? LOOSEST;
  }

  private guard(limit: Limit, amount: number): void {
    if (amount > LIMITS[limit].most) throw new Mistake(this.cursor.token, overLimit(limit), "limit");
  }

  private signed(): Expr {
    const { cursor } = this;
    if (!cursor.at("-") && !cursor.at("+")) return this.primary();

    const sign = cursor.take();
    cursor.runOn();
    const operand = this.expression(SIGN_BINDING);
    return sign.text === "-" ? { kind: "negate", operand, span: cursor.spanFrom(sign.start) } : operand;
  }

  private tuple(): Expr {
    const { start } = this.cursor.token;
    const items = this.bracketed(")", () => this.expression(LOOSEST));
    return { kind: "tuple", items, span: this.cursor.spanFrom(start) };
  }

  private nameOrCall(): Expr {
    const { cursor } = this;
    const { name, span: nameSpan } = cursor.takeName();
    if (cursor.at("(")) {
      const args = this.bracketed(")", () => this.argument());
      return { kind: "call", name, nameSpan, args, span: cursor.spanFrom(nameSpan.start) };
    }

    const subscripts = cursor.at("[") ? this.bracketed("]", () => this.expression(LOOSEST)) : [];
    return { kind: "name", name, nameSpan, subscripts, span: cursor.spanFrom(nameSpan.start) };
  }

  /** A `*` or `?` that stands alone is the label of an unknown cause. */
  private atMaskedCause(): boolean {
    const { cursor } = this;
    if (!cursor.at("*") && !cursor.at("?")) return false;
    const { end } = cursor.token;
    return VALUE_END.test(cursor.tree.text.slice(end, end + VALUE_END_REACH));
  }

  private literal(): Expr {
    const { type, text, start, end } = this.cursor.take();
    const span = { start, end };
    if (type === "number") return numberOf(text, span);
    return { kind: "string", value: type === "string" ? unquoted(text) : text, span };
  }

  private argument(): Argument {
    const first = this.expression(LOOSEST);
    const canBeLabel = first.kind === "name" || first.kind === "string";
    if (!canBeLabel || !this.cursor.at("=")) return { value: first };

    this.cursor.take();
    const label = { name: first.kind === "name" ? first.name : first.value, span: first.span };
    return { label, value: this.expression(LOOSEST) };
  }

  /** A list, from the opening bracket at the cursor to `close`. */
  private bracketed<T>(close: string, item: () => T): T[] {
    const { cursor } = this;
    cursor.openBrackets++;
    cursor.take();

    const items = cursor.at(close) ? [] : cursor.list(item);
    if (!cursor.at(close)) throw cursor.expected(afterValue(`a comma or ${close}`));

    cursor.openBrackets--;
    cursor.take();
    return items;
  }
}

function numberOf(text: string, span: Span): NumberExpr {
  if (!text.endsWith("%")) return { kind: "number", value: Number(text), span };

  // The point is moved in the text, since 99.9 / 100 is not the number that 0.999 is.
  const [digits, exponent = "0"] = text.slice(0, -1).split(/e/i);
  return { kind: "number", value: Number(`${digits}e${Number(exponent) - 2}`), percentage: text, span };
}

function unquoted(text: string): string {
  return text.slice(1, -1).replaceAll('""', '"').normalize("NFC");
}
