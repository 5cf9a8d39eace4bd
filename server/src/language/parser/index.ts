// Text to a syntax tree. Parsing never fails: a mistake gives one error, and reading goes on at the next setting.
import { replace } from "../fixes";
import { endsLine, tokenAt } from "../lexer";
import { LIMITS, overLimit } from "../limits";
import { lineEnd, pointAt, restOfLine, START } from "../positions";
import type { Problems } from "../problems";
import type { Block, Setting, Tree } from "../syntax";
import type { Vocabulary } from "../words";
import { Cursor } from "./cursor";
import { ExpressionParser } from "./expressions";
import { blockHeadPattern, isTableRow } from "./line-shapes";
import { afterValue, Mistake, type Expectation } from "./mistakes";
import { recoverInHead, recoverInSetting } from "./recovery";

/** How many words may stand between a block's kind and its `{`, for a misspelt kind to be taken as one. */
const MOST_WORDS_IN_HEAD = 4;

const SETTING_START: Expectation = { what: "a setting such as name = value" };
const SETTING_OPERATOR: Expectation = {
  what: "= or ~",
  advice: () => "Write name = value, or for a cause life ~ weibull.",
};
const SETTING_END = afterValue("a comma, an operator or the end of the setting");

export function parse(text: string, vocabulary: Vocabulary, problems: Problems): Tree {
  const tree: Tree = { vocabulary, text, settings: [], blocks: [], tokens: [], damaged: false };
  if (problems.within("studyBytes", text.length, START)) new StatementParser(tree, problems).readAll();
  else tree.damaged = true;
  return tree;
}

/** Reads blocks, settings and pasted tables into a tree. */
class StatementParser {
  private readonly cursor: Cursor;
  private readonly expressions: ExpressionParser;
  private readonly blockHead: RegExp;
  private pastedRows = 0;

  constructor(
    private readonly tree: Tree,
    private readonly problems: Problems,
  ) {
    this.cursor = new Cursor(tree, problems);
    this.expressions = new ExpressionParser(this.cursor);
    this.blockHead = blockHeadPattern(tree.vocabulary);
  }

  readAll(): void {
    const { cursor } = this;
    while (!cursor.isType("end")) {
      if (this.atSeparator()) cursor.take();
      else if (this.atBlock()) this.readBlock();
      else if (cursor.at("}")) this.reportStrayBrace();
      else this.readSetting(this.tree);
    }
  }

  private atSeparator(): boolean {
    return endsLine(this.cursor.token) || this.cursor.at(";");
  }

  /** Whether a block starts here: a known kind that is not being set, or a few words and then `{`. */
  private atBlock(): boolean {
    const { text, vocabulary } = this.tree;
    const { token } = this.cursor;
    if (token.type !== "name") return false;

    let next = tokenAt(text, token.end);
    if (vocabulary.has(token.text) && next.text !== "=" && next.text !== "~") return true;

    for (let words = 0; words < MOST_WORDS_IN_HEAD; words++) {
      if (next.type !== "name" && next.type !== "number") break;
      next = tokenAt(text, next.end);
    }
    return next.text === "{";
  }

  /** Inside a block, only a whole head of a known kind is taken for the next block. */
  private atNextBlock(): boolean {
    const { text, vocabulary } = this.tree;
    const { token } = this.cursor;
    return vocabulary.has(token.text) && this.blockHead.test(restOfLine(text, token.start));
  }

  private reportStrayBrace(): void {
    const brace = this.cursor.take();
    this.cursor.report(new Mistake(brace, "This } closes no block.\nRemove it, or add the block's {."));
  }

  private readBlock(): void {
    const { cursor } = this;
    const kind = cursor.takeName();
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
      this.readHead(block);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      block.damaged = true;
      recoverInHead(cursor, thrown, kind);
    }

    if (cursor.at("{")) block.open = cursor.take().end;
    this.readBody(block);
  }

  /** What stands between the kind and `{`: a name, and `at` a level. */
  private readHead(block: Block): void {
    const { cursor } = this;
    if (cursor.isType("name") && cursor.token.text !== "at") block.name = cursor.takeName();
    if (cursor.token.text === "at") {
      cursor.take();
      block.level = this.expressions.value();
    }

    cursor.runOn();
    if (!cursor.at("{")) throw cursor.expected({ what: `{ to open the ${block.kind.name} block` });
  }

  private readBody(block: Block): void {
    const { cursor } = this;
    while (!cursor.at("}")) {
      if (cursor.isType("end") || this.atNextBlock()) {
        this.endUnclosed(block);
        return;
      }

      if (block.kind.name === "data" && cursor.isType("newline")) this.readTableRows(block);
      else if (this.atSeparator()) cursor.take();
      else this.readSetting(block);
    }
    block.span.end = cursor.take().end;
  }

  private endUnclosed(block: Block): void {
    const { cursor } = this;
    if (!block.damaged && !cursor.gaveUp) {
      const message = `This ${block.kind.name} block is never closed.\nEnd it with } on a line of its own.`;
      this.problems.error("syntax", block.kind.span, message, replace("Add }", pointAt(cursor.lastEnd), "\n}"));
    }
    block.damaged = true;
    block.span.end = cursor.token.start;
  }

  /** Takes the line break at the cursor, and any rows after it as raw text. One token stands for them all. */
  private readTableRows(block: Block): void {
    const { cursor } = this;
    const { text } = this.tree;
    const rowsBefore = block.table.length;
    const firstStart = cursor.take().end;

    let start = firstStart;
    while (start < text.length && !cursor.gaveUp) {
      const end = lineEnd(text, start);
      if (!isTableRow(text.slice(start, end), this.blockHead)) break;
      this.addRow(block, start, end);
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    if (block.table.length === rowsBefore || cursor.gaveUp) return;

    cursor.lastEnd = block.table[block.table.length - 1].end;
    this.tree.tokens.push({ type: "row", text: "", start: firstStart, end: cursor.lastEnd });
    cursor.moveTo(Math.min(start, text.length));
  }

  private addRow(block: Block, start: number, end: number): void {
    block.table.push({ start, end });
    this.pastedRows++;
    if (this.pastedRows <= LIMITS.pastedRows.most) return;

    block.table = [];
    this.problems.error("limit", block.kind.span, overLimit("pastedRows"));
    this.cursor.giveUp();
  }

  private readSetting(owner: Block | Tree): void {
    const { cursor } = this;
    const first = cursor.token;
    const setting: Setting = { keys: [], operator: "=", values: [], span: pointAt(first.start) };

    try {
      this.readKeys(setting);
      // Kept even if its values cannot be read, so that it is not also reported as missing.
      owner.settings.push(setting);
      this.readValues(setting);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      owner.damaged = true;
      recoverInSetting(cursor, thrown, first);
    }
    setting.span.end = Math.max(first.start, cursor.lastEnd);
  }

  /** The keys, and the operator after them. */
  private readKeys(setting: Setting): void {
    const { cursor } = this;
    if (!cursor.isType("name", "number", "string")) throw cursor.expected(SETTING_START);
    setting.keys = cursor.list(() => this.expressions.primary());

    if (!cursor.at("=") && !cursor.at("~")) throw cursor.expected(SETTING_OPERATOR);
    setting.operator = cursor.take().text as Setting["operator"];
  }

  private readValues(setting: Setting): void {
    const { cursor } = this;
    cursor.runOn();
    const values = cursor.list(() => this.expressions.value());

    const hasEnded = this.atSeparator() || cursor.isType("end") || cursor.at("}");
    if (!hasEnded) throw cursor.expected(SETTING_END);
    setting.values = values;
  }
}
