// A stress such as humidity is usually listed in percent, and then `60%` in a study is a hundred times too small.
import type { Level } from "../../data/rows";
import { replace } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import type { Stress } from "../../language/study";
import { folded, type Expr } from "../../language/syntax";
import { plain } from "../../language/wording";

/** `expr` is a value given to the stress of this name. */
export function checkPercentage(
  expr: Expr,
  name: string,
  { stress, levels }: { stress?: Stress; levels: readonly Level[] },
  problems: Problems,
): void {
  if (!stress || expr.kind !== "number" || !expr.percentage) return;

  const place = stress.variables.findIndex((variable) => folded(variable.name) === folded(name));
  const lowest = levels.reduce((least, { values }) => Math.min(least, Number(values[place])), Infinity);
  if (!(lowest > 2)) return;

  const asListed = expr.percentage.slice(0, -1);
  problems.warn(
    "percent-stress",
    expr.span,
    `${expr.percentage} is ${plain(expr.value)}, and the lowest ${name} on test is ${plain(lowest)}.\n` +
      `If the data are in percent, write ${asListed}.`,
    replace(`Change to ${asListed}`, expr.span, asListed),
  );
}
