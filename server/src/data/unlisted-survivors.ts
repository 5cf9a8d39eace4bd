// Warns where what is written around a table speaks of units, or of survivors, that its rows do not have.
import { replace, type Fix } from "../language/fixes";
import { pointAt } from "../language/positions";
import type { DataBlock } from "../language/study";
import { quoted } from "../language/syntax";
import { counted, grouped, shorten } from "../language/wording";
import { asidesOf, statedNumbers, statedSizes, type Aside, type StatedNumber } from "./asides";
import { isSameUnit, isTimeUnit } from "./columns/time-unit";
import type { Caution } from "./faults";
import { placeOf } from "./formats/grid";
import type { Table } from "./formats/table";
import type { BlockRows } from "./reading";
import { tally } from "./rows";

const SURVIVORS =
  /\b(?:suspen(?:ded|sions)|censored|surviv(?:ed|ors)|run-?outs?|unfailed|not fail(?:ed)?|still (?:work|runn|operat|in ))/i;
const DENIAL = /\b(?:no|none|not|non|without|zero|0)[ -](?:\w+ )?(?:suspen|censor|surviv|run-?out)|: (?:0|no|none)$/i;
const OTHERS = /\b(?:other|remaining) (\d+)\b/i;
const STOP =
  /\b(?:stopped|ended|terminated|suspended|censored|survived) (?:at|after|to) (\d+(?:,\d{3})*)(?![.,]?\d) ?(\p{L}*)/iu;
const LONGEST_QUOTE = 60;
const ADVICE = "Leaving survivors out makes life look far too short.";

interface Sample {
  table: Table;
  block: DataBlock;
  read: BlockRows;
  units: number;
  survivors: number;
}

function cautionAt({ table }: Sample, { text, at }: Aside, fact: string, advice: string): Caution {
  return {
    code: "unlisted-survivors",
    message: `The table comes with the words ${quoted(shorten(text, LONGEST_QUOTE))}, but ${fact}.\n${advice}`,
    at: at ?? placeOf(table.grid, table.headerRow, 0),
  };
}

/** The age at which a note says that the test stopped, if it is in the unit of the rows. */
function stopIn({ block, read }: Sample, note: Aside): number | undefined {
  const [, digits, word] = STOP.exec(note.text) ?? [];
  const isOtherUnit = word !== "" && !(isTimeUnit(word ?? "") && isSameUnit(word, read.timeUnit ?? word));
  if (digits === undefined || isOtherUnit || (block.roles.has("time") && !read.timeUnit)) return undefined;

  return Number(digits.replaceAll(",", ""));
}

function oldestAge({ read: { rows } }: Sample): number {
  return rows.time.subarray(0, rows.length).reduce((a, b) => Math.max(a, b), 0);
}

/** A scheme supplies the survivors of one sample whose failures are listed at their exact times. */
function schemeFixes(sample: Sample, size: number): Fix[] {
  const { table, block, read, units, survivors } = sample;
  const { inspected, truncated, weighted } = tally(read.rows, 0);
  if (survivors > 0 || inspected || truncated || weighted || read.levels.length > 1) return [];

  const adding = (type: string, setting: string, effect: string): Fix[] => {
    const title = `Add scheme ${type} with n = ${size} and ${setting}: ${effect}`;
    return [replace(title, pointAt(block.end), `\n\nscheme ${type} {\n  n = ${size}\n  ${setting}\n}`)];
  };
  const others = `the other ${counted(size - units, "unit")} survived to`;
  const stops = asidesOf(table).filter(({ text }) => STOP.test(text));
  if (stops.length === 0) return adding("type_2", `m = ${units}`, `${others} the last failure, when the test stopped`);

  const stop = stopIn(sample, stops[0]);
  return stop !== undefined && stop > oldestAge(sample) ? adding("type_1", `T = ${stop}`, `${others} ${stop}`) : [];
}

function largerSize({ table, units, survivors }: Sample): StatedNumber | undefined {
  const sizes = statedSizes(table);
  const ofSurvivors = survivors > 0 ? [] : asidesOf(table).filter(({ text }) => SURVIVORS.test(text));
  const withOthers = statedNumbers(ofSurvivors, [OTHERS]).map((note) => ({ ...note, number: note.number + units }));
  return [...withOthers, ...sizes].find(({ number }) => number > units);
}

function missingUnits(sample: Sample): Caution | undefined {
  const size = largerSize(sample);
  if (!size) return undefined;

  const advice =
    `${ADVICE} If there were ${grouped(size.number)} units, give the others a row with their age and count, ` +
    "or add a scheme, such as type_1 with n and the time T at which the test stopped; if not, reword the note.";
  const caution = cautionAt(sample, size, `its rows hold ${counted(sample.units, "unit")}`, advice);
  return { ...caution, fixes: schemeFixes(sample, size.number) };
}

function missingSurvivors(sample: Sample): Caution | undefined {
  if (sample.survivors > 0) return undefined;

  const note = asidesOf(sample.table).find(({ text }) => SURVIVORS.test(text) && !DENIAL.test(text));
  const advice =
    `${ADVICE} Mark them as 1200+ or in a status column, or read them in a second data block; ` +
    "if there were none, reword the note.";
  return note && cautionAt(sample, note, "every unit was read as a failure", advice);
}

/** Run-outs are often written as the age at which the test stopped, with no mark. */
function unmarkedRunOuts(sample: Sample): Caution | undefined {
  const notes = sample.survivors > 0 ? [] : asidesOf(sample.table).filter(({ text }) => STOP.test(text));
  const note = notes.find((each) => stopIn(sample, each) === oldestAge(sample));
  const advice = "If those units were still working, mark their times like 1200+; if they failed, reword the note.";
  return note && cautionAt(sample, note, "the units at just that age were read as failures", advice);
}

export function unlistedSurvivors(table: Table, block: DataBlock, read: BlockRows): Caution | undefined {
  const { units, censored } = tally(read.rows, 0);
  if (units === 0 || block.keep.length > 0) return undefined;

  const sample = { table, block, read, units, survivors: censored };
  return missingUnits(sample) ?? missingSurvivors(sample) ?? unmarkedRunOuts(sample);
}
