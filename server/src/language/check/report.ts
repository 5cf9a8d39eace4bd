// The `report` block. What its formulas name is settled later, since parameters depend on the stress levels in the data.
import type { Problems } from "../problems";
import type { Study } from "../study";
import { print, type Block } from "../syntax";
import { Settings, single } from "./settings";

export function checkReport(block: Block, problems: Problems): Study["report"] {
  const lines: NonNullable<Study["report"]> = [];
  for (const { keys, values } of Settings.of(block, problems, "=").free) {
    const [key] = keys;
    const formula = single(print(key), values, problems);
    if (keys.length > 1 || key.kind !== "name" || key.subscripts.length > 0) {
      problems.error(
        "bad-value",
        key.span,
        "A report line starts with one plain name.\nWrite it like b10 = quantile(0.10).",
      );
    } else if (lines.some(({ name }) => name === key.name)) {
      problems.error("duplicate", key.span, `${key.name} is defined twice.\nRename one.`);
    } else if (formula) lines.push({ name: key.name, span: key.span, formula });
  }
  return lines;
}
