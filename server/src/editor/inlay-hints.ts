// Estimates at the ends of the lines that they belong to.
import type { InlayHint } from "vscode-languageserver";
import type { Block, Setting } from "../language/syntax";
import { estimateText, intervalText, resultNames } from "./estimates";
import { rangeOf, type OpenStudy } from "./open-study";
import { occurrencesOf } from "./symbols";

const MOST_ON_A_LINE = 4;

/** The names in the result whose estimates belong on a line. */
function namesOn(study: OpenStudy, block: Block, { span, operator }: Setting): string[] {
  // `shared = beta` and `copula = clayton` define no name, but they bring a parameter into the model.
  const everyWordCounts = block.kind.name === "distribution" && operator === "=";
  const names = occurrencesOf(study)
    .filter((word) => word.span.start >= span.start && word.span.end <= span.end)
    .filter((word) => word.defines || everyWordCounts)
    .flatMap((word) => (word.kind === "function" ? ["tau"] : resultNames(study, word)));
  if (operator !== "~") return names;

  const { shared } = study.checked.study.distribution;
  return names.filter((name) => !shared.some((parameter) => parameter.name === name));
}

function hintAfter(study: OpenStudy, line: Setting, texts: string[]): InlayHint {
  const shown = texts.length > MOST_ON_A_LINE ? [...texts.slice(0, MOST_ON_A_LINE), "…"] : texts;
  return { position: rangeOf(study, line.span).end, paddingLeft: true, label: shown.join(", ") };
}

export function hintsOf(study: OpenStudy): InlayHint[] {
  const { tree, model } = study.checked;
  if (!study.estimates || !model) return [];

  // Each estimate goes on the first line that it belongs to.
  const unplaced = new Map(study.estimates);
  const textsFor = (block: Block, line: Setting): string[] => {
    const texts: string[] = [];
    for (const name of namesOn(study, block, line)) {
      const estimate = unplaced.get(name);
      if (!estimate) continue;
      unplaced.delete(name);
      const text = estimateText(estimate, "≈") + intervalText(estimate, study.checked.study.level);
      texts.push(block.kind.name === "report" ? text : `${name} ${text}`);
    }
    return texts;
  };

  const hints: InlayHint[] = [];
  for (const block of tree.blocks) {
    if (block.kind.name !== "distribution" && block.kind.name !== "report") continue;
    for (const line of block.settings) {
      const texts = textsFor(block, line);
      if (texts.length > 0) hints.push(hintAfter(study, line, texts));
    }
  }
  return hints;
}
