// The `stress` block: what stress acts on, by which terms, and its level in normal use.
import { columnsOf, constantOf } from "../arithmetic";
import type { Problems } from "../problems";
import type { Stress } from "../study";
import { folded, labelOf, print, written, type Block, type Expr, type Named, type NameExpr } from "../syntax";
import { askingForUse, useKey } from "../use-level";
import { listed } from "../wording";
import { table, word, type BlockWord, type Word } from "../words";
import { checkHeldSlopes, slopeName } from "./held-slopes";
import { Settings } from "./settings";
import { columnInKey, single } from "./values";

const LATER_SLOPE = word("slope2 = -3", "Holds the second term's slope; `slope3` holds the third's, and so on.");
/** A term past this many could not be fitted anyway. */
const MOST_SLOPES = 99;

export const STRESS_BLOCK: BlockWord = {
  head: "stress",
  help: "An accelerated test: how life depends on a constant stress. Step stress is not modelled.",
  settings: table({
    acts_on: word("acts_on = lambda", "The parameter that stress changes. The default is each family's scale."),
    terms: word(
      "terms = arrhenius(celsius), log(volts)",
      "Formulas of data columns: log(parameter) = intercept + slope × term + slope2 × …, " +
        "with no log for a `real` parameter. Without terms, the parameter is free at each level.",
    ),
    activation_energy: word(
      "activation_energy = 0.7",
      "Holds the slope of the `arrhenius` term at this many eV, with the sign that each cause's family needs. " +
        "With every slope held, one test level is enough.",
    ),
    slope: word(
      "slope = -3",
      "Holds the first term's slope, just as written. If life falls as the cube of the volts, " +
        "that of `log(volts)` is −3 for a time scale such as eta, and 3 for a rate such as the exponential's lambda.",
    ),
    slope2: LATER_SLOPE,
    use: {
      ...word("use[celsius] = 40", "The stress in normal use, where `report` functions are evaluated."),
      subscriptIsOptional: true,
    },
    method: word("method = two_stage", "How the relation is fitted.", {
      joint: "In the likelihood itself, the default.",
      two_stage: "A free value at each level, then unweighted least squares on the terms.",
    }),
  }),
};

export function checkStress(block: Block, problems: Problems): Stress {
  const slopes = slopesNamedIn(block);
  const settings = new Settings(block.settings, wordsWith(slopes), problems, "in stress");
  const terms = settings.values("terms");
  const variables = terms.length > 0 ? checkTerms(terms, problems) : [{ name: "stress", span: block.kind.span }];

  const names = variables.map(({ name }) => name);
  const { use, useAsWritten } = checkUse(block, settings, names, problems);
  const everyUseIsSound = use.size === settings.all("use").length;
  if (use.size > 0 && everyUseIsSound) checkUseIsWhole(block, use, names, problems);

  const twoStage = settings.choice("method") === "two_stage";
  if (twoStage && !settings.has("terms")) {
    const message = "two_stage fits a line through the levels, so it needs terms.\nAdd, say, terms = 1 / stress.";
    problems.error("missing-setting", settings.keySpan("method"), message);
  }

  const actsOn = settings.names("acts_on");
  const held = checkHeldSlopes(block, settings, slopes, problems);
  return { actsOn, terms, held, variables, use, useAsWritten, twoStage, span: block.kind.span, open: block.open };
}

/** The number in the last of `slope`, `slope2`, `slope3`… that the block sets. */
function slopesNamedIn({ settings }: Block): number {
  const numbers = settings.map(({ keys }) => Number(/^slope(\d+)$/.exec(print(keys[0]))?.[1] ?? 1));
  return numbers.reduce((most, number) => Math.min(Math.max(most, number), MOST_SLOPES), 1);
}

function wordsWith(slopes: number): ReadonlyMap<string, Word> {
  const words = new Map(STRESS_BLOCK.settings);
  for (let term = 1; term < slopes; term++) words.set(slopeName(term), LATER_SLOPE);
  return words;
}

/** The columns that the terms use, each where it first appears. */
function checkTerms(terms: readonly Expr[], problems: Problems): Named[] {
  const byFoldedName = new Map<string, Named>();
  for (const term of terms) {
    const errorsBefore = problems.errors;
    const columns = columnsOf(term, problems);
    if (columns.length === 0 && problems.errors === errorsBefore) {
      problems.error("bad-value", term.span, "A term must use a stress.\nWrite it like 1 / stress, or log(volts).");
    }

    for (const column of columns) {
      const key = folded(column.name);
      if (!byFoldedName.has(key)) byFoldedName.set(key, column);
    }
  }
  return [...byFoldedName.values()];
}

function checkUse(
  block: Block,
  settings: Settings,
  stresses: readonly string[],
  problems: Problems,
): Pick<Stress, "use" | "useAsWritten"> {
  const hasTerms = settings.values("terms").length > 0;
  const use: Stress["use"] = new Map();
  const useAsWritten: Stress["useAsWritten"] = new Map();
  for (const { key, values } of settings.all("use")) {
    const column = stressOf(key, stresses, problems);
    const level = useLevel(values, hasTerms, problems);
    if (!column || level === undefined || block.damaged) continue;

    const foldedName = folded(column.name);
    if (!stresses.some((name) => folded(name) === foldedName)) {
      problems.unknown("stress in these terms", column.name, column.span, stresses, written);
    } else if (use.has(foldedName)) {
      problems.error("duplicate", key.span, `${print(key)} is set twice.\nRemove one.`);
    } else {
      use.set(foldedName, level);
      useAsWritten.set(foldedName, values[0]);
    }
  }
  return { use, useAsWritten };
}

/** A bare `use` means the only stress. */
function stressOf(key: NameExpr, stresses: readonly string[], problems: Problems): Named | undefined {
  if (key.subscripts.length === 0 && stresses.length === 1) return { name: stresses[0], span: key.span };
  return columnInKey(key, problems);
}

/** Without terms nothing is computed from a level, so it may be a label. */
function useLevel(values: readonly Expr[], hasTerms: boolean, problems: Problems): number | string | undefined {
  const expr = single("use", values, problems);
  if (!expr) return undefined;

  const isLabel = expr.kind === "string" || expr.kind === "name";
  return isLabel && !hasTerms ? labelOf(expr) : constantOf(expr, problems);
}

function checkUseIsWhole(block: Block, use: Stress["use"], stresses: readonly string[], problems: Problems): void {
  const missing = stresses.filter((name) => !use.has(folded(name)));
  if (missing.length === 0) return;

  const message = `The use condition needs every stress.\nAdd ${listed(missing.map(useKey))}.`;
  problems.error("missing-setting", block.kind.span, message, askingForUse(missing));
}
