// The descriptions of families and plans that hover, completion and signature help share, in Markdown.
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { rangeOf } from "../language/check/lifetime";
import { COMBINATORS, nameInWhole, type CombinatorWord } from "../language/combinators";
import { describeShape, PLAN_TYPES } from "../language/plan-types";
import {
  familiesIn,
  isBuilt,
  type FamilyDefinition,
  type FamilyParameter,
  type WrittenFamily,
} from "../language/study";
import { print } from "../language/syntax";
import { listed } from "../language/wording";
import type { OpenStudy } from "./open-study";

const FENCE = "```";

export function codeBlock(text: string, language = "crisk"): string {
  return `${FENCE}${language}\n${text.replaceAll(FENCE, "'''")}\n${FENCE}`;
}

export function paragraphs(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function ownFamily({ checked }: OpenStudy, name: string): WrittenFamily | undefined {
  return checked.study.families.find((family) => family.name === name);
}

/** A family that is built from others goes by its whole name, such as `shifted(weibull)`, if a cause has it. */
export function familyNamed(study: OpenStudy, name: string): FamilyDefinition | undefined {
  const inUse = study.checked.study.distribution.causes.flatMap(({ family }) => familiesIn(family));
  return ownFamily(study, name) ?? builtInFamily(name) ?? inUse.find((family) => family.name === name);
}

/** Nothing where the study has a family of its own by that name. */
export function combinatorNamed(study: OpenStudy, name: string): CombinatorWord | undefined {
  return ownFamily(study, name) ? undefined : COMBINATORS.get(name);
}

function rangeNote({ lower, upper }: FamilyParameter): string {
  if (lower === 0 && upper === Infinity) return "";
  return lower === -Infinity && upper === Infinity ? " (either sign)" : ` (${rangeOf({ lower, upper }).says})`;
}

/** What a parameter of a built family is, by the piece that brings it. */
export function builtParameterHelp(family: FamilyDefinition, name: string): string | undefined {
  if (!isBuilt(family)) return undefined;

  for (const [place, part] of family.parts.entries()) {
    const own = part.parameters.find((each) => nameInWhole(family.combinator, each.name, place) === name);
    if (!own) continue;

    const inPart = builtParameterHelp(part, own.name) ?? `The \`${own.name}\` of \`${part.name}\`.`;
    return family.combinator === "mixture" ? `Of part ${place + 1} of the mixture. ${inPart}` : inPart;
  }
  return COMBINATORS.get(family.combinator)?.adds.help;
}

export function hasParameter(family: FamilyDefinition | undefined, name: string): boolean {
  return family?.parameters.some((parameter) => parameter.name === name) ?? false;
}

/** A built-in family's file opens with comments: its formula, and then remarks. */
function formulaAndRemarks(study: OpenStudy, name: string): string[] {
  const own = ownFamily(study, name);
  if (own) return [`${own.form} = ${print(own.formula)}`];
  return FAMILY_SOURCES.get(name)?.match(/(?<=^# ).*/gm) ?? [];
}

export function familyFormula(study: OpenStudy, name: string): string {
  const [formula = ""] = formulaAndRemarks(study, name);
  return codeBlock(formula, "text");
}

export function familyHelp(study: OpenStudy, name: string): string | undefined {
  const combinator = combinatorNamed(study, name);
  if (combinator) return paragraphs([codeBlock(`S = ${combinator.formula}`, "text"), combinator.help]);

  const family = familyNamed(study, name);
  if (!family) return undefined;

  const remarks = formulaAndRemarks(study, name).slice(1);
  const parameters = family.parameters.map((each) => `\`${each.name}\`${rangeNote(each)}`);
  const scale = family.scales.length > 0 ? ` Stress acts on \`${family.scales[0]}\`.` : "";
  return paragraphs([familyFormula(study, name), ...remarks, `Parameters: ${listed(parameters)}.${scale}`]);
}

export function planHelp(name: string): string | undefined {
  const type = PLAN_TYPES.get(name);
  if (!type) return undefined;

  const stop = type.stop
    ? ` It stops at \`${describeShape(type.stop)}\`, where X(i) is the time of the i-th failure.`
    : "";
  return paragraphs([type.help, `Settings: ${listed(type.settings)}.${stop}`]);
}
