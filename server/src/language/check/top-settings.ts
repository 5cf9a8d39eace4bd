// The settings outside any block.
import type { Problems } from "../problems";
import type { Study } from "../study";
import type { Tree } from "../syntax";
import { table, word } from "../words";
import { Settings } from "./settings";
import { whole, type Range } from "./values";

export const TOP_SETTINGS = table({
  title: word('title = "Pump seals"', "The heading of the report."),
  time_unit: word(
    'time_unit = "hours"',
    "A label for times. It converts nothing. The default is the unit in the time column's header.",
  ),
  level: word("level = 90%", "The level of every interval. The default is 95%."),
  bounds: word("bounds = lower", "Which ends every interval has.", {
    two_sided: "Both ends, the default.",
    lower: "A lower bound at `level`; the upper end is that of the range.",
    upper: "An upper bound at `level`; the lower end is that of the range.",
    conservative:
      "For each quantity, the bound at `level` toward shorter life: a lower one on B10, an upper one on " +
      "a share failed. A shape has no such side, and gets both ends.",
  }),
  seed: word("seed = 7", "Fixes every random draw. The default is 1."),
  digits: word(
    "digits = 3",
    "Significant figures in every table. By default each number gets those that its uncertainty calls for. " +
      "Counts stay whole, an AIC or a p-value keeps its decimals, and `result.json` has every digit.",
  ),
});

const DEFAULT_LEVEL = 0.95;
const DEFAULT_SEED = 1;

const LEVEL_RANGE: Range = {
  holds: (level) => level >= 0.5 && level < 1,
  says: "from 0.5 to below 1 (write 0.95 or 95%)",
};

/** A number in a computer holds no more. */
const MOST_DIGITS = 15;
const DIGITS_RANGE: Range = {
  holds: (digits) => Number.isInteger(digits) && digits >= 1 && digits <= MOST_DIGITS,
  says: `a whole number from 1 to ${MOST_DIGITS}`,
};

type TopSettings = Pick<Study, "title" | "timeUnit" | "level" | "bounds" | "boundsSpan" | "seed" | "digits">;

export function topSettingsOf(tree: Tree, problems: Problems): Settings {
  return new Settings(tree.settings, TOP_SETTINGS, problems, "outside a block");
}

export function readTopSettings(settings: Settings): TopSettings {
  return {
    title: settings.text("title")?.name,
    timeUnit: settings.text("time_unit")?.name,
    level: settings.number("level", LEVEL_RANGE) ?? DEFAULT_LEVEL,
    bounds: settings.choice("bounds") ?? "two_sided",
    boundsSpan: settings.values("bounds").at(0)?.span,
    seed: settings.number("seed", whole(0)) ?? DEFAULT_SEED,
    digits: settings.number("digits", DIGITS_RANGE),
  };
}
