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
  /** For a fix that changes the family. */
  source: StudyText;
}

export function readGoodness(text: StudyText, problems: Problems): GoodnessOptions {
  const { settings, span } = fitSettings(text, problems);
  return {
    replicates: settings.number("goodness_replicates", whole(0, "replicates")),
    eachCauseAlone: settings.flag("each_cause_alone"),
    span,
    source: text,
  };
}
