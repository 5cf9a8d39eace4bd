// The `distribution` block: the causes of failure, and the family of each.
import { insertLines } from "../fixes";
import type { Problems } from "../problems";
import type { Cause, Distribution } from "../study";
import { folded, labelOf, print, written, type Block, type Expr, type Named } from "../syntax";
import { table, word, type BlockWord } from "../words";
import { checkCopula, COPULAS } from "./copula";
import type { FamilyScope } from "./family";
import { checkLifetime } from "./lifetime";
import { Settings } from "./settings";
import { named, single } from "./values";

export const DISTRIBUTION_BLOCK: BlockWord = {
  head: "distribution",
  functions: COPULAS,
  help:
    "The causes of failure, and the lifetime family of each. " +
    "A unit fails at the first of its causes' latent times.",
  free: word(
    "surge, wear ~ weibull",
    "Names causes and their family. `wear ~ weibull(beta = 3)` holds a parameter at a known value. " +
      "`shifted`, `limited`, `dead_on_arrival` and `mixture` build a family from others.",
  ),
  settings: table({
    shared: word("shared = beta", "Parameters common to all causes that have them; `slope` and `intercept` too."),
    copula: {
      ...word(
        "copula = clayton(tau = 0.2)",
        "Makes the causes dependent. Give Kendall's `tau` or the copula's `theta`; with neither, tau is estimated.",
      ),
      functions: COPULAS,
    },
  }),
};

/** In data, these mark a survivor or a failure of unknown cause. */
const RESERVED_LABELS = new Set(["unknown", "masked", "*", "?", "censored", "suspended", ""]);

export function checkDistribution(block: Block, families: FamilyScope, problems: Problems): Distribution {
  const settings = Settings.of(block, problems, "~");
  const causes: Cause[] = [];
  // Faulty causes are here too, so that a copula is judged by how many were meant.
  const foldedNames = new Set<string>();
  for (const setting of settings.free) {
    const expr = single("A cause's family", setting.values, problems);
    const lifetime = checkLifetime(expr, families, problems);
    const names = checkCauseNames(setting.keys, foldedNames, problems);
    if (expr && lifetime) causes.push(...names.map((name) => ({ ...name, ...lifetime, familySpan: expr.span })));
  }

  if (settings.free.length === 0 && !block.damaged && problems.errors === 0) {
    const message = "No cause is named here.\nAdd a line such as life ~ weibull.";
    const fix = insertLines("Add a cause", block.open, ["life ~ weibull"]);
    problems.error("missing-setting", block.kind.span, message, fix);
  }

  return {
    causes,
    shared: settings.names("shared"),
    copula: checkCopula(settings.one("copula"), foldedNames.size, problems),
    span: block.kind.span,
    open: block.open,
    sharedEnd: settings.values("shared").at(-1)?.span.end,
  };
}

/** The sound names before `~`. Every name, sound or not, is added to `taken`. */
function checkCauseNames(keys: readonly Expr[], taken: Set<string>, problems: Problems): Named[] {
  const names: Named[] = [];
  for (const key of keys) {
    const cause = named(key, "the name of a cause", problems);
    if (!cause || !problems.within("causes", taken.size + 1, key.span)) break;

    const label = written(cause.name);
    const foldedName = folded(cause.name);
    if (key.kind === "number" && !Number.isInteger(key.value)) {
      const message = `A cause's number must be whole.\nOr write it in quotes: "${cause.name}".`;
      problems.error("bad-value", key.span, message);
    } else if (RESERVED_LABELS.has(foldedName)) {
      const fault = `In data, ${label} marks a survivor or a failure of unknown cause.`;
      problems.error("name-clash", key.span, `${fault}\nChoose another name for this cause.`);
    } else if (taken.has(foldedName)) {
      const message = `The cause ${label} is named twice (letter case does not tell causes apart).\nRemove one.`;
      problems.error("duplicate", key.span, message);
    } else {
      names.push(cause);
    }
    taken.add(foldedName);
  }
  return names;
}

/** The index of the cause that `expr` names. `alsoAllowed` are the other words to offer if it names none. */
export function findCause(
  expr: Expr,
  causes: readonly Named[],
  problems: Problems,
  alsoAllowed: readonly string[] = [],
): number | undefined {
  const label = labelOf(expr);
  const index = causes.findIndex(({ name }) => name === label);
  if (index >= 0) return index;

  const known = [...causes.map(({ name }) => name), ...alsoAllowed];
  return problems.unknown("cause", label ?? print(expr), expr.span, known, written);
}
