// Reads the `fit` block.
import { DEFAULT_INTERVALS, type IntervalName } from "../../fitting/intervals";
import type { StudyText } from "../../language/check";
import { Settings } from "../../language/check/settings";
import { START, type Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { Assignment } from "../../language/study";

export interface FitOptions {
  intervals: IntervalName[];
  rankRegression: boolean;
  /** Whether to give the maximum product of spacings too. */
  spacings: boolean;
  starts: Assignment[];
  span: Span;
  /** For fixes. */
  source: StudyText;
}

/** Each analysis with settings in the block reads its own. A stray key is listed once, as `Problems` drops repeats. */
export function fitSettings(text: StudyText, problems: Problems): { settings: Settings; span: Span } {
  const [block] = text.blocks("fit");
  if (!block) return { settings: new Settings([], new Map(), problems, ""), span: START };
  return { settings: Settings.of(block, problems, "="), span: block.kind.span };
}

export function readFit(text: StudyText, problems: Problems): FitOptions {
  const { settings, span } = fitSettings(text, problems);
  return {
    intervals: settings.choices("intervals") ?? DEFAULT_INTERVALS,
    rankRegression: settings.flag("rank_regression"),
    spacings: settings.choices("estimators")?.includes("spacings") ?? false,
    source: text,
    starts: settings.assignments(),
    span,
  };
}
