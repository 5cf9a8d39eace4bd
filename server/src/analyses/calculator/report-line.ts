// The edit that adds a question to the study's `report` block.
import { replace, type Fix } from "../../language/fixes";
import { lineStart, pointAt } from "../../language/positions";
import type { Study } from "../../language/study";
import { print, type Block, type Tree } from "../../language/syntax";
import { defaultQuantities } from "../../models/lifetime/life-quantities";
import type { LifetimeModel } from "../../models/lifetime/model";
import { compiled, Formulas, type NamedFormula } from "./formulas";

export interface Addition {
  /** The name that the formula has in the study. */
  name: string;
  /** Absent if the study has that formula already. */
  fix?: Fix;
}

/** The figures that a study gets only while it has no `report` block. */
function defaultFormulas(model: LifetimeModel): NamedFormula[] {
  return defaultQuantities(model).flatMap(({ origin }) => {
    if (origin?.kind !== "life") return [];

    const formulas = Formulas.atStress(origin.stress, model);
    if (origin.name === "relative_risk") return formulas.relativeRisk(model.causes[origin.cause].name);
    return origin.name === "quantile" ? formulas.quantile(Number(origin.argument)) : formulas.mean();
  });
}

const indented = (lines: readonly NamedFormula[]): string =>
  lines.map(({ name, formula }) => `  ${name} = ${formula}\n`).join("");

function newBlock(title: string, text: string, lines: readonly NamedFormula[]): Fix {
  const endingBreaks = /(?:\r?\n){0,2}$/.exec(text.slice(-4))?.[0].replaceAll("\r", "").length ?? 0;
  return replace(title, pointAt(text.length), `${"\n".repeat(2 - endingBreaks)}report {\n${indented(lines)}}\n`);
}

function atEndOf({ span, open, settings }: Block, title: string, text: string, lines: readonly NamedFormula[]): Fix {
  const brace = span.end - 1;
  const start = lineStart(text, brace);
  const before = text.slice(start, brace);
  if (before.trim() === "") return replace(title, pointAt(start), indented(lines));

  // The brace shares its line, so the block is opened out.
  const edits = [{ span: { start: start + before.trimEnd().length, end: brace }, text: `\n${indented(lines)}` }];
  const first = settings.at(0)?.span.start;
  if (first !== undefined && lineStart(text, first) < open) {
    edits.unshift({ span: { start: open, end: first }, text: "\n  " });
  }
  return { title, edits };
}

/** The study must have no errors. */
export function additionOf(
  wanted: NamedFormula,
  { study, tree, model }: { study: Study; tree: Tree; model: LifetimeModel },
): Addition | { refusal: string } {
  const lines = (study.report ?? []).map(({ name, formula }) => ({ name, formula: print(formula) }));
  const before = lines.length;
  let name = wanted.name;

  for (const each of [...(study.report ? [] : defaultFormulas(model)), wanted]) {
    const taken = lines.map((line) => line.name);
    const made = compiled(each, model, taken);
    if ("refusal" in made) return made;

    const formula = print(made.line.formula);
    const same = lines.find((line) => line.formula === formula);
    name = (same ?? made.line).name;
    if (!same) lines.push({ name, formula });
  }

  const added = lines.slice(before);
  if (added.length === 0) return { name };

  const title = `Add ${name} to the report`;
  const block = tree.blocks.find(({ kind }) => kind.name === "report");
  return { name, fix: block ? atEndOf(block, title, tree.text, added) : newBlock(title, tree.text, added) };
}
