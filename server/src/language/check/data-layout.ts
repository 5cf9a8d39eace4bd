// The settings of a `data` block that say what a row of its table stands for.
import { insertLines, replace } from "../fixes";
import type { Problems } from "../problems";
import { TALLY_ROLES, UNIT_ROLES, type LayoutName } from "../study";
import type { Block } from "../syntax";
import { listed } from "../wording";
import { word } from "../words";
import type { Settings } from "./settings";

export const LAYOUT_WORDS = {
  layout: word("layout = readouts", "What a row of the table stands for.", {
    units: "One unit, or a count of like units. This is the default.",
    readouts: "One inspection of the same units: `time`, `failed` since the last one, and `tested` or `removed`.",
    lots: "A separate sample, looked at once: `time`, `tested`, and `failed` by then.",
    columns: "Nothing: each column lists one sample's times, and its header is the stress level.",
    nevada: "What was shipped in one period: the `period`, `shipped`, and the returns under each later period.",
  }),
  tested: word(
    'tested = "On test"',
    "For readouts, the units on test as the interval began. For lots, the lot's size.",
  ),
  failed: word("failed = open + short", "For readouts, the failures since the last one. For lots, those by `time`."),
  removed: word("removed = pulled", "For readouts, the units taken off unfailed at `time`."),
  lot: word("lot = batch", "The column that tells apart several samples in one table of readouts."),
  shipped: word("shipped = sales", "In a Nevada chart, the units shipped in each period."),
  period: word('period = "Ship month"', "In a Nevada chart, the column that says when each row was shipped."),
  returns: word("returns = during", "In a Nevada chart, when a unit that came back k periods after shipping failed.", {
    at_end: "At age k, as Weibull++ has it. This is the default.",
    during: "Between ages k − 1 and k, as JMP has it.",
  }),
};

/** The settings that only some layouts can use. */
const SETTINGS_OF: Record<LayoutName, readonly string[]> = {
  units: [...UNIT_ROLES, "weight", "failures"],
  readouts: ["time", "after", "cause", "stress", "tested", "failed", "removed", "lot"],
  lots: ["time", "after", "cause", "stress", "tested", "failed", "lot"],
  columns: [],
  nevada: ["cause", "stress", "shipped", "period", "returns"],
};
const LAYOUTS = Object.keys(SETTINGS_OF) as LayoutName[];
const OF_SOME_LAYOUTS = [...SETTINGS_OF.units, ...TALLY_ROLES, "returns"];

export function checkLayout(block: Block, settings: Settings, problems: Problems): LayoutName | undefined {
  const layout = settings.choice<LayoutName>("layout");
  if (!layout && settings.has("layout")) return undefined;

  const given = OF_SOME_LAYOUTS.filter((name) => settings.has(name));
  const stray = given.find((name) => !SETTINGS_OF[layout ?? "units"].includes(name));
  if (stray === undefined) return layout;

  const owners = LAYOUTS.filter((each) => SETTINGS_OF[each].includes(stray));
  const suited = owners.filter((each) => given.every((name) => SETTINGS_OF[each].includes(name)));
  const [stated] = settings.values("layout");
  const fixes = suited.map((each) => {
    const effect = LAYOUT_WORDS.layout.choices?.get(each)?.split(/[:.]/)[0].toLowerCase();
    const title = `layout = ${each}: each row is ${effect}`;
    return stated
      ? replace(`Change to ${title}`, stated.span, each)
      : insertLines(`Add ${title}`, block.open, [`layout = ${each}`]);
  });
  const message =
    `${stray} has no meaning with layout = ${layout ?? "units"}.\n` +
    `It belongs to ${listed(owners, LAYOUTS.length, "or")}; change the layout, or remove it.`;
  problems.error("bad-value", settings.keySpan(stray), message, ...fixes);
  return layout;
}
