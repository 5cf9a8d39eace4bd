// Reads the `bootstrap` block.
import { Settings, whole } from "../../language/check/settings";
import type { Problems, Span } from "../../language/problems";
import type { Block } from "../../language/syntax";

export type BootstrapInterval = "percentile" | "t" | "bca";

export interface BootstrapOptions {
  replicates: number;
  intervals: BootstrapInterval[];
  method?: "parametric" | "resample";
  span: Span;
}

export function checkBootstrap(block: Block, problems: Problems): BootstrapOptions {
  const settings = Settings.of(block, problems);
  return {
    replicates: settings.number("replicates", whole(2, "replicates")) ?? 2000,
    intervals: settings.choices("intervals") ?? ["percentile", "t"],
    method: settings.choice("method"),
    span: block.kind.span,
  };
}
