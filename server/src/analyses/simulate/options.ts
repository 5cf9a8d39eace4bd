// Reads the `simulate` block.
import { Settings, whole } from "../../language/check/settings";
import type { Problems, Span } from "../../language/problems";
import type { Assignment } from "../../language/study";
import { print, unwrapped, type Block, type Expr, type NameExpr } from "../../language/syntax";

export interface SimulateOptions {
  truth: Assignment[];
  replicates: number;
  unknown?: number;
  /** For each line, its keys and, for each of its steps, a value for each key. */
  vary: { keys: NameExpr[]; steps: { value: Expr; text: string }[][] }[];
  span: Span;
  open: number;
}

export function checkSimulate(block: Block, text: string, problems: Problems): SimulateOptions {
  const settings = Settings.of(block, problems, "=");
  const vary = settings.all("vary").map((setting) => {
    const keys = settings.parameterKeys({ ...setting, keys: setting.key.subscripts });
    const steps = setting.values.flatMap((step) => {
      const inner = unwrapped(step);
      const values = keys.length === 1 ? [step] : inner.kind === "tuple" ? inner.items : [step];
      if (values.length === keys.length) {
        return [values.map((value) => ({ value, text: text.slice(value.span.start, value.span.end) }))];
      }
      return (
        problems.error(
          "bad-value",
          step.span,
          `${print(setting.key)} needs ${keys.length} values in each step.\nWrite each like (${keys.map(print).join(", ")}).`,
        ) ?? []
      );
    });
    return { keys, steps };
  });
  problems.within(
    "cellsOfVary",
    vary.reduce((cells, line) => cells * line.steps.length, 1),
    block.kind.span,
  );
  return {
    truth: settings.assignments(),
    vary,
    replicates: settings.number("replicates", whole(1, "replicates")) ?? 1000,
    unknown: settings.number("unknown", { holds: (share) => share >= 0 && share <= 1, says: "a share from 0 to 1" }),
    span: block.kind.span,
    open: block.open,
  };
}
