// Reads the `bootstrap` block.
import type { StudyText } from "../../language/check";
import { Settings } from "../../language/check/settings";
import { whole } from "../../language/check/values";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";

export type BootstrapInterval = "percentile" | "t" | "bca";

export interface BootstrapOptions {
  replicates: number;
  intervals: BootstrapInterval[];
  /** Absent where the study leaves it to the plan. */
  method?: "parametric" | "resample";
  span: Span;
}

export function readBootstrap(text: StudyText, problems: Problems): BootstrapOptions | undefined {
  const [block] = text.blocks("bootstrap");
  if (!block) return undefined;

  const settings = Settings.of(block, problems);
  return {
    replicates: settings.number("replicates", whole(2, "replicates")) ?? 2000,
    intervals: settings.choices("intervals") ?? ["percentile", "t"],
    method: settings.choice("method"),
    span: block.kind.span,
  };
}
