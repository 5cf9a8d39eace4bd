// The settings of a `data` block. Its rows are read in data/.
import { columnsOf } from "../arithmetic";
import { insertLines, type Problems } from "../problems";
import { ROLES, type Code, type DataBlock } from "../study";
import { labelOf, print, spanning, type Block, type Expr, type Named } from "../syntax";
import { findCause } from "./distribution";
import { named, Settings } from "./settings";

const MEANINGS = ["censored", "failed", "unknown"] as const;

function checkCodes(settings: Settings, causes: readonly Named[], problems: Problems): Code[] {
  const isRest = (expr: Expr): boolean => expr.kind === "name" && expr.name === "rest";
  const codes: Code[] = [];
  for (const { key, values } of settings.all("codes")) {
    const [subscript] = key.subscripts;
    const label = labelOf(subscript);
    if (key.subscripts.length > 1) {
      problems.error("bad-value", key.span, "codes takes one cause.\nWrite a line for each.");
    }
    const meaning = causes.some(({ name }) => name === label) ? undefined : MEANINGS.find((name) => name === label);
    const target = meaning ?? findCause(subscript, causes, problems, MEANINGS);
    const rest = values.find(isRest);
    if (rest && codes.some((code) => code.rest)) {
      problems.error("duplicate", rest.span, "Only one codes line can take the rest.\nList this one's labels.");
    }
    const labels = values.filter((value) => !isRest(value)).flatMap((value) => named(value, "a label", problems) ?? []);
    if (target !== undefined) codes.push({ target, labels, rest: rest !== undefined });
  }
  return codes;
}

/** 1,050 or 12,5 in a list whose other commas have a space after them is one number, and would be read as two. */
function checkCommas(failures: readonly Expr[], text: string, problems: Problems): void {
  const pairs = failures.flatMap((item, k) =>
    k > 0 && item.kind === "number" && failures[k - 1].kind === "number" ? [spanning([failures[k - 1], item])] : [],
  );
  const tight = pairs.filter(({ start, end }) => /^\d+,\d+$/.test(text.slice(start, end)));
  const padded = tight.find(({ start, end }) => /,0\d/.test(text.slice(start, end)));
  const span =
    padded ??
    (pairs.some(({ start, end }) => /, +\d/.test(text.slice(start, end)))
      ? tight.find(({ start, end }) => /,\d{3}$/.test(text.slice(start, end)) || 2 * tight.length > pairs.length)
      : undefined);
  if (span) {
    problems[padded ? "error" : "warn"](
      "split-number",
      span,
      `${text.slice(span.start, span.end)} is two numbers here.\nIn a list, numbers have a decimal point and no separators. If two are meant, put a space after the comma.`,
    );
  }
}

/** `causes` is absent while the distribution has errors. */
export function checkData(
  block: Block,
  level: string | undefined,
  causes: readonly Named[] | undefined,
  text: string,
  problems: Problems,
): DataBlock {
  const settings = Settings.of(block, problems);
  const roles: DataBlock["roles"] = new Map();
  for (const role of ROLES) {
    const expr = settings.one(role);
    if (!expr) continue;
    if (role !== "cause" && role !== "status") columnsOf(expr, problems);
    else if (expr.kind !== "name" && expr.kind !== "string") {
      problems.error(
        "bad-value",
        expr.span,
        `${role} takes the name of a column, not ${print(expr)}.\nPut the name in quotes.`,
      );
    }
    roles.set(role, expr);
  }
  const firstRow = block.table.find(({ start, end }) => text.slice(start, end).trim() !== "");
  const sources = [
    settings.has("file") && settings.keySpan("file"),
    settings.has("failures") && settings.keySpan("failures"),
    firstRow,
  ].filter((span) => !!span);
  if (sources.length > 1 && !block.damaged) {
    const advice = firstRow
      ? "If this line is a setting, write it as name = value."
      : "Use a second data block; they add up.";
    problems.error(
      "duplicate",
      sources[sources.length - 1],
      `A data block takes its rows from one of a file, a table or failures, and this one has two.\n${advice}`,
    );
  }
  if (sources.length === 0 && !block.damaged) {
    problems.error(
      "missing-setting",
      block.kind.span,
      'This block has no rows.\nName a file (file = "tests.csv"), paste a table, or list failures.',
      insertLines("Add file", block.open, ['file = "data.csv"']),
    );
  }
  checkCommas(settings.values("failures"), text, problems);
  const keep = settings.all("keep").flatMap(({ key, values }) => {
    const column = named(key.subscripts.length === 1 ? key.subscripts[0] : key, "a column", problems);
    return column
      ? [{ column, values: values.flatMap((value) => named(value, "a value of that column", problems) ?? []) }]
      : [];
  });
  return {
    level,
    roles,
    keep,
    ignore: settings.names("ignore"),
    file: settings.text("file"),
    sheet: settings.text("sheet"),
    failures: settings.has("failures") ? settings.values("failures") : undefined,
    table: firstRow ? block.table : [],
    codes: causes ? checkCodes(settings, causes, problems) : [],
    asOf: settings.text("as_of"),
    dateOrder: settings.choice("date_order"),
    decimal: settings.choice("decimal"),
    encoding: settings.text("encoding"),
    span: block.kind.span,
    open: block.open,
    end: block.span.end,
  };
}
