// The slopes that a `stress` block holds at known values: `activation_energy`, `slope`, `slope2` and so on.
import { insertLines, replace, type Fix } from "../fixes";
import type { Span } from "../positions";
import type { Problems } from "../problems";
import type { HeldSlope } from "../study";
import { labelOf, print, unwrapped, written, type Block, type Expr } from "../syntax";
import { counted, listed } from "../wording";
import type { Settings } from "./settings";
import type { Range } from "./values";

export const ACTIVATION_ENERGY = "activation_energy";

const ANY_NUMBER: Range = { holds: () => true, says: "a number" };
/** No failure mechanism comes near 10 eV, so such a number is in kJ/mol or in kelvin. */
const ELECTRON_VOLTS: Range = {
  holds: (energy) => Math.abs(energy) < 10,
  says: "in eV, and so below 10 (1 eV is 96.485 kJ/mol, or 11,604.5 K)",
};

export function slopeName(term: number): string {
  return term === 0 ? "slope" : `slope${term + 1}`;
}

export function isArrhenius(term: Expr): boolean {
  const inner = unwrapped(term);
  return inner.kind === "call" && inner.name === "arrhenius";
}

/** `slopes` is how many of `slope`, `slope2`… the settings may have. */
export function checkHeldSlopes(block: Block, settings: Settings, slopes: number, problems: Problems): HeldSlope[] {
  const held: HeldSlope[] = [];
  for (let term = 0; term < slopes; term++) {
    const slope = checkSlope(term, block, settings, problems);
    if (slope) held.push(slope);
  }

  const energy = checkEnergy(block, settings, problems);
  if (!energy) return held;

  const twin = held.find(({ term }) => term === energy.term);
  if (twin) {
    const term = print(settings.values("terms")[twin.term]);
    const message = `${twin.setting} and ${ACTIVATION_ENERGY} both hold the slope of ${term}.\nRemove one.`;
    problems.error("duplicate", twin.span, message, replace(`Remove ${twin.setting}`, twin.span, ""));
    return held;
  }
  return [...held, energy].sort((a, b) => a.term - b.term);
}

function checkSlope(term: number, block: Block, settings: Settings, problems: Problems): HeldSlope | undefined {
  const setting = slopeName(term);
  const value = settings.number(setting, ANY_NUMBER);
  if (value === undefined || block.damaged) return undefined;

  const [{ span }] = settings.all(setting);
  const terms = settings.values("terms").length;
  if (term < terms) return { term, setting, value, isOfLife: false, span };

  if (terms === 0) {
    const message = `${setting} is the slope of a term, and there are no terms.\nAdd, say, terms = log(stress).`;
    return problems.error("missing-setting", span, message);
  }
  const names = settings.values("terms").map((_, k) => slopeName(k));
  const advice = `Use ${listed(names, 8, "or")}, or add a term.`;
  const message = `With ${counted(terms, "term")} there is no ${setting}.\n${advice}`;
  return problems.error("bad-value", span, message);
}

function checkEnergy(block: Block, settings: Settings, problems: Problems): HeldSlope | undefined {
  const value = settings.number(ACTIVATION_ENERGY, ELECTRON_VOLTS);
  if (value === undefined || block.damaged) return undefined;

  const [{ span }] = settings.all(ACTIVATION_ENERGY);
  const places = settings.values("terms").flatMap((term, k) => (isArrhenius(term) ? [k] : []));
  if (places.length === 0) return askForArrhenius(block, settings, span, problems);
  if (places.length === 1) return { term: places[0], setting: ACTIVATION_ENERGY, value, isOfLife: true, span };

  const message =
    `There are ${places.length} arrhenius terms, and ${ACTIVATION_ENERGY} could be that of any.\n` +
    `Hold the one that you mean with ${listed(places.map(slopeName), 8, "or")}.`;
  return problems.error("ambiguous", span, message);
}

function askForArrhenius(block: Block, settings: Settings, span: Span, problems: Problems): undefined {
  const terms = settings.values("terms");
  const fixes = terms.length > 0 ? terms.flatMap(fromKelvinFix) : [termsFix(block, settings)];
  const message =
    `${ACTIVATION_ENERGY} is the slope of an arrhenius term, and there is none.\n` +
    "Put arrhenius(celsius) under terms, with the name of your temperature; for kelvin, arrhenius(kelvin - 273.15).";
  return problems.error("missing-setting", span, message, ...fixes);
}

/** The temperature is the column that `use` names, if it names one. */
function termsFix(block: Block, settings: Settings): Fix {
  const [subscript] = settings.all("use").flatMap(({ key }) => key.subscripts);
  const column = written((subscript && labelOf(subscript)) ?? "stress");
  const line = `terms = arrhenius(${column})`;
  return insertLines(`Add ${line}, for ${column} in °C`, block.open, [line]);
}

/** Papers write the Arrhenius term as 1/T, or 1000/T. */
function fromKelvinFix(term: Expr): Fix[] {
  if (term.kind !== "binary" || term.operator !== "/" || term.left.kind !== "number") return [];
  if (term.right.kind !== "name" && term.right.kind !== "string") return [];

  const column = print(term.right);
  const arrhenius = `arrhenius(${column} - 273.15)`;
  return [replace(`Change to ${arrhenius}, for ${column} in kelvin`, term.span, arrhenius)];
}
