// The parser's place in the text. It records each token that is taken, and reports mistakes until there are too many.
import { endsLine, tokenAt } from "../lexer";
import { LIMITS, overLimit } from "../limits";
import { pointAt, type Span } from "../positions";
import type { Problems } from "../problems";
import type { Named, Token, Tree } from "../syntax";
import { unexpected, type Expectation, type Mistake } from "./mistakes";

const MOST_MISTAKES = 100;

export class Cursor {
  /** The next to be taken. */
  token: Token;
  /** The end of the last token taken, line breaks and comments aside. */
  lastEnd = 0;
  /** While any are open, line breaks end nothing. */
  openBrackets = 0;
  /** The rest of the text is left unread. */
  gaveUp = false;
  private mistakes = 0;

  constructor(
    readonly tree: Tree,
    private readonly problems: Problems,
  ) {
    this.token = tokenAt(tree.text, 0);
  }

  isType(...types: Token["type"][]): boolean {
    return types.includes(this.token.type);
  }

  at(sign: string): boolean {
    return this.token.type === "sign" && this.token.text === sign;
  }

  /** From `start` to the end of what has been taken. */
  spanFrom(start: number): Span {
    return { start, end: this.lastEnd };
  }

  moveTo(offset: number): void {
    this.token = tokenAt(this.tree.text, offset);
  }

  take(): Token {
    const taken = this.token;
    this.tree.tokens.push(taken);
    if (this.tree.tokens.length > LIMITS.tokens.most) {
      this.problems.error("limit", { start: taken.start, end: taken.end }, overLimit("tokens"));
      this.giveUp();
      return taken;
    }

    this.moveTo(taken.end);
    if (endsLine(taken)) return taken;

    this.lastEnd = taken.end;
    if (this.openBrackets > 0) this.runOn();
    return taken;
  }

  takeName(): Named {
    const { text, start, end } = this.take();
    return { name: text.normalize("NFC"), span: { start, end } };
  }

  /** Goes on to the next line that has something on it, if this one has ended. */
  runOn(): void {
    while (endsLine(this.token)) this.take();
  }

  /** Items with commas between them. A line that ends in a comma runs on. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.at(",")) {
      this.take();
      this.runOn();
      items.push(item());
    }
    return items;
  }

  /** The mistake of finding the next token here. */
  expected(expectation: Expectation): Mistake {
    return unexpected(this.token, this.tree.tokens.at(-1), expectation);
  }

  report({ at, message, code }: Mistake, span: Span = underlineOf(at)): void {
    if (!this.gaveUp) this.problems.error(code, span, message);
    this.mistakes++;
    if (this.gaveUp || this.mistakes >= MOST_MISTAKES) this.giveUp();
  }

  giveUp(): void {
    this.tree.damaged = true;
    this.gaveUp = true;
    this.moveTo(this.tree.text.length);
  }
}

/** An underline must not run into the next line. */
function underlineOf({ type, start, end }: Token): Span {
  return type === "newline" ? pointAt(start) : { start, end };
}
