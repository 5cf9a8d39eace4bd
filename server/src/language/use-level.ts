// The stress in normal use. Only the analyst knows it, so crisk leaves a place for it and asks.
import type { Fix } from "./fixes";
import { lineEnd, pointAt } from "./positions";
import { written } from "./syntax";
import { listed } from "./wording";

export const useKey = (stress: string): string => `use[${written(stress)}]`;

const blankFor = (stress: string): string => `# ${useKey(stress)} = …`;

/** A line of the `stress` block: the setting, or with no value a comment that holds its place. */
export function useLine(stress: string, value?: number): string {
  if (value !== undefined) return `${useKey(stress)} = ${value}`;
  return `${blankFor(stress)}  Write its value in normal use, and remove the #.`;
}

export function askingForUse(stresses: string[]): Fix {
  return { title: `Set ${listed(stresses.map(useKey))}…`, edits: [], asksUseOf: stresses };
}

/** Nothing unless it is a plain number. */
export function useLevelFrom(typed: string): number | undefined {
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(typed.trim());
  return isNumber ? Number(typed) : undefined;
}

/** Fills the place that was left, or else adds a line. Nothing for a study with no `stress` block. */
export function editSettingUse(text: string, stress: string, value: number): Fix["edits"][number] | undefined {
  const line = useLine(stress, value);
  const start = text.indexOf(blankFor(stress));
  if (start >= 0) return { span: { start, end: lineEnd(text, start) }, text: line };

  const head = /^[^#"\r\n]*\bstress\s*\{/m.exec(text);
  if (!head) return undefined;

  const open = head.index + head[0].length;
  const isAtLineEnd = text.slice(open, lineEnd(text, open)).trim() === "";
  return { span: pointAt(open), text: isAtLineEnd ? `\n  ${line}` : ` ${line};` };
}
