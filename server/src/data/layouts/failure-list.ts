// `failures = (0.40, 2), (1.59, 1)`, as papers print them.
import { constantOf, rowFunction } from "../../language/arithmetic";
import type { Problems } from "../../language/problems";
import type { DataBlock } from "../../language/study";
import { folded, labelOf, print, unwrapped, type Expr } from "../../language/syntax";
import { describeCauses } from "./units";
import { Labels } from "../columns/labels";
import { causesOf, settleAges } from "../observation";
import { levelOf, levelValue, type BlockRows, type Context } from "../reading";
import { leavesOf } from "../columns/roles";
import { everyCause, Rows } from "../rows";
import type { Reading } from "../../api/results";

function causeLabel(expr: Expr): string {
  return expr.kind === "binary" && expr.operator === "|"
    ? `${causeLabel(expr.left)}|${causeLabel(expr.right)}`
    : (labelOf(expr) ?? print(expr));
}

export function rowsFromList(
  block: DataBlock,
  failures: readonly Expr[],
  context: Context,
  lineOf: (offset: number) => number,
  problems: Problems,
): BlockRows {
  const rows = new Rows(failures.length);
  const labels = new Labels(context.causes, block);
  const all = everyCause(context.causes.length);
  const account = new Map<string, Reading["labels"][number]>();
  const formula = block.roles.get("time");
  const before = problems.errors;
  const misplaced = [
    ...[...block.roles].flatMap(([role, expr]): Pick<Expr, "span">[] =>
      role === "time" ? leavesOf(expr).filter(({ name }) => folded(name) !== "time") : [expr],
    ),
    ...block.keep.map(({ column }) => column),
  ];
  for (const { span } of misplaced) {
    problems.error(
      "no-column",
      span,
      "A list of failures has no columns but time.\nRemove this, or give the data as a table.",
    );
  }
  if (context.variables.length > (block.level === undefined ? 0 : 1)) {
    problems.error(
      "no-column",
      block.span,
      `These failures have no stress level.\n${context.variables.length > 1 ? "With several stresses, give the data as a table." : "Write data at LEVEL { … }."}`,
    );
  }
  let given = 0;
  const timeOf = formula && problems.errors === before ? rowFunction(formula, () => () => given) : () => given;
  for (const item of failures.map(unwrapped)) {
    if (problems.errors > before + 5) break;
    const parts = item.kind === "tuple" ? item.items : [item];
    if (parts.length === 0 || parts.length > 2 || (parts.length === 1 && all > 1)) {
      problems.error(
        "bad-row",
        item.span,
        `Each failure is written (time, cause)${all > 1 ? "" : " or as a time alone"}.\nFor counts or intervals, use a table.`,
      );
      continue;
    }
    given = constantOf(parts[0], problems) ?? NaN;
    if (Number.isNaN(given)) continue;
    const label = parts[1] && causeLabel(parts[1]);
    const causes = causesOf(label === undefined ? undefined : labels.cause(label), undefined, false, all, labels);
    const outcome = { causes: typeof causes === "number" ? causes : 0, time: timeOf(0), after: NaN, entry: 0 };
    const refusal = typeof causes === "number" ? settleAges(outcome, undefined) : causes;
    if (refusal) {
      problems.error(refusal.code, parts[refusal === causes ? 1 : 0].span, refusal.message, ...refusal.fixes);
    } else rows.line[rows.add(outcome.time, outcome.causes, 1, 0)] = lineOf(item.span.start);
    if (label !== undefined) {
      account.set(label, {
        column: "cause",
        label,
        meaning: describeCauses(outcome.causes, context.causes),
        units: (account.get(label)?.units ?? 0) + 1,
      });
    }
  }
  const levels = [levelOf(block.level === undefined ? [] : [levelValue(block.level)])];
  const roles = formula ? [{ role: "time", from: print(formula) }] : [];
  return {
    rows,
    levels,
    reading: {
      source: "listed failures",
      rows: rows.length,
      roles,
      labels: [...account.values()],
      unused: [],
      notes: [],
    },
  };
}
