// The descriptions of families and plans that hover, completion and signature help share, in Markdown.
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { describeShape, PLAN_TYPES } from "../language/plan-types";
import type { FamilyDefinition } from "../language/study";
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

export function ownFamily({ checked }: OpenStudy, name: string): FamilyDefinition | undefined {
  return checked.study.families.find((family) => family.name === name);
}

export function familyNamed(study: OpenStudy, name: string): FamilyDefinition | undefined {
  return ownFamily(study, name) ?? builtInFamily(name);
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
  const family = familyNamed(study, name);
  if (!family) return undefined;

  const remarks = formulaAndRemarks(study, name).slice(1);
  const parameters = family.parameters.map((each) => `\`${each.name}\`${each.real ? " (either sign)" : ""}`);
  const scale = family.scale ? ` Stress acts on \`${family.scale}\`.` : "";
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
