// The edits behind the quick fixes. One that could leave the study broken, or meaning something else, is not offered.
import type { StudyText } from "../../language/check";
import { insertLines, replace, type Fix } from "../../language/fixes";
import { pointAt, textOf } from "../../language/positions";
import { labelOf, NAME_PATTERN, spanning, type Block, type Setting } from "../../language/syntax";
import type { LifetimeModel } from "../../models/lifetime/model";
import { parameterNames } from "../../parameters/parameter";
import { sharedAfter, type Swap } from "./rivals";

type Edit = Fix["edits"][number];

const NAME = new RegExp(NAME_PATTERN, "gu");
const STRING_OR_COMMENT = /"[^"\n]*"|#.*/g;

export function settingOf(block: Block | undefined, key: string): Setting | undefined {
  return block?.settings.find(({ keys, values }) => labelOf(keys[0]) === key && values.length > 0);
}

/** Adds lines to the block of this kind, or a new block at the end. */
export function addLines(title: string, source: StudyText, kind: string, lines: readonly string[]): Fix {
  const [block] = source.blocks(kind);
  if (block) return insertLines(title, block.open, lines);

  const gap = source.text.endsWith("\n") ? "\n" : "\n\n";
  const body = lines.map((line) => `  ${line}\n`).join("");
  return replace(title, pointAt(source.text.length), `${gap}${kind} {\n${body}}\n`);
}

/** Adds names to a list in the `fit` block, which starts from `usual` if it is not there. Nothing if it has them. */
export function addToFitList(
  title: string,
  source: StudyText,
  key: string,
  names: readonly string[],
  usual: readonly string[] = [],
): Fix[] {
  const setting = settingOf(source.blocks("fit")[0], key);
  if (!setting) return [addLines(title, source, "fit", [`${key} = ${[...new Set([...usual, ...names])].join(", ")}`])];

  const present = setting.values.map(labelOf);
  const missing = names.filter((name) => !present.includes(name));
  if (missing.length === 0 || present.includes("all")) return [];
  return [replace(title, pointAt(spanning(setting.values).end), `, ${missing.join(", ")}`)];
}

/** Whether a prior, a formula or any other line outside `distribution` and `data` uses one of these names. */
export function isMentioned({ text, blocks }: StudyText, names: readonly string[]): boolean {
  const apart = ["distribution", "data", "family"].flatMap(blocks).map(({ span }) => span);
  apart.sort((a, b) => a.start - b.start);

  const starts = [0, ...apart.map(({ end }) => end)];
  const rest = starts.map((start, i) => text.slice(start, apart[i]?.start)).join("\n");
  const used = rest.replace(STRING_OR_COMMENT, "").match(NAME) ?? [];
  return used.some((name) => names.includes(name));
}

/** Writes `family` after the `~` of these causes. A line that has others too is split, in the same order. */
export function familyEdits(source: StudyText, causes: readonly number[], family: string): Edit[] {
  const { text, study } = source;
  const starts = causes.map((cause) => study.distribution.causes[cause].span.start);
  const lines = source.blocks("distribution")[0].settings.filter(({ operator }) => operator === "~");

  return lines.flatMap(({ keys, values }) => {
    const changes = keys.map(({ span }) => starts.includes(span.start));
    if (!changes.includes(true)) return [];
    if (!changes.includes(false)) return [{ span: spanning(values), text: family }];

    const old = textOf(text, spanning(values));
    const split = keys.map(({ span }, k) => `${textOf(text, span)} ~ ${changes[k] ? family : old}`);
    return [{ span: spanning([...keys, ...values]), text: split.join("\n  ") }];
  });
}

export function switchFix(title: string, source: StudyText, model: LifetimeModel, swap: Swap): Fix[] {
  const { name } = swap.family;
  const lost = swap.causes.flatMap((cause) => parameterNames(model.families[cause]));
  const gained = swap.family.parameters.map((parameter) => parameter.name);
  if (source.families.own.has(name) || isMentioned(source, [...lost, ...gained, "intercept"])) return [];

  const shared = model.spec.distribution.shared.map((each) => ({
    span: each.span,
    text: sharedAfter(model, swap, each.name).join(", "),
  }));
  const sharedNames = shared.map(({ text }) => text);
  if (new Set(sharedNames).size < shared.length) return [];
  return [{ title, edits: [...familyEdits(source, swap.causes, name), ...shared] }];
}
