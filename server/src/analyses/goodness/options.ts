// Reads the settings of goodness of fit in the `fit` block.
import type { StudyText } from "../../language/check";
import { whole } from "../../language/check/values";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import { fitSettings } from "../fit/options";

export interface GoodnessOptions {
  /** Absent where the study leaves it to the size of the data. */
  replicates?: number;
  eachCauseAlone: boolean;
  span: Span;
  /** What stands after each `~` in the `distribution` block, for a fix that changes the family. */
  familySpans: Span[];
}

export function readGoodness(text: StudyText, problems: Problems): GoodnessOptions {
  const { settings, span } = fitSettings(text, problems);
  const lines = text.blocks("distribution").flatMap((block) => block.settings);
  return {
    replicates: settings.number("goodness_replicates", whole(0, "replicates")),
    eachCauseAlone: settings.flag("each_cause_alone"),
    span,
    familySpans: lines
      .filter(({ operator }) => operator === "~")
      .flatMap(({ values }) => values.map((value) => value.span)),
  };
}
