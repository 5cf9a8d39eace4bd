// Renaming a cause, a report name, or one of the study's own families or their parameters.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { insertLines } from "../language/problems";
import { folded, NAME_PATTERN, quoted, written } from "../language/syntax";
import { editsOf } from "./diagnostics";
import { offsetOf, rangeOf, type OpenStudy } from "./open-study";
import { occurrenceAt, occurrencesOf, sameAs, type Occurrence } from "./symbols";

/** The places to change, or why this cannot be renamed. */
function placesAt(study: OpenStudy, position: Position): { target: Occurrence; places: Occurrence[] } | string {
  const { tree } = study.checked;
  const target = occurrenceAt(tree, offsetOf(study, position));
  const places = target ? sameAs(tree, target) : [];
  if (!target || !places.some(({ defines }) => defines)) {
    return "Only the study's own names can be renamed: causes, report names, and its own families and their parameters.";
  }
  const shared = places
    .flatMap(({ families = [] }) => families)
    .find(
      (name) =>
        !study.checked.study.families.some((own) => own.name === name) &&
        builtInFamily(name)?.parameters.some((each) => each.name === target.name),
    );
  return shared
    ? `${target.name} also stands for a parameter of the built-in ${shared} here, which cannot be renamed.`
    : { target, places };
}

export function renameRangeAt(study: OpenStudy, position: Position): { range: Range; placeholder: string } | string {
  const found = placesAt(study, position);
  return typeof found === "string"
    ? found
    : { range: rangeOf(study, found.target.span), placeholder: found.target.name };
}

/** Tables and files still hold the old label, so a `codes` line keeps them readable. */
function keepLabels(study: OpenStudy, from: string, to: string): TextEdit[] {
  const {
    study: { data },
    sample,
  } = study.checked;
  const loose = (text: string): string => folded(text).replace(/[ _-]/g, "");
  return data.flatMap(({ failures, open, codes }, b) => {
    const parts = (
      sample?.readings.length === data.length ? sample.readings[b].labels.map(({ label }) => label) : [from]
    ).flatMap((label) => [label, ...label.split(/ or |\|/i)]);
    const labels = [...new Set(parts.map((part) => part.trim()))].filter(
      (label) =>
        loose(label) === loose(from) &&
        loose(label) !== loose(to) &&
        !codes.some((code) => code.labels.some(({ name }) => folded(name) === folded(label))),
    );
    return failures || labels.length === 0
      ? []
      : editsOf(study, insertLines("", open, [`codes[${written(to)}] = ${labels.map(quoted).join(", ")}`]));
  });
}

export function renameEdits(study: OpenStudy, position: Position, given: string): TextEdit[] | string {
  const found = placesAt(study, position);
  const name = given.trim().replace(/^"(.*)"$/, "$1");
  if (typeof found === "string") return found;
  const {
    target: { kind, name: old },
    places,
  } = found;
  const isCause = kind === "cause";
  if (isCause ? name === "" || /[\r\n]/.test(name) : !new RegExp(`^${NAME_PATTERN}$`, "u").test(name)) {
    return "A name starts with a letter, and has only letters, digits and _.";
  }
  const rivals = occurrencesOf(study.checked.tree).filter(
    (other) =>
      !places.includes(other) &&
      (other.kind === kind ||
        (!isCause && kind !== "family" && ["parameter", "report", "variable"].includes(other.kind))),
  );
  if (
    rivals.some((other) => (isCause ? folded(other.name) === folded(name) : other.name === name)) ||
    (kind === "family" && FAMILY_SOURCES.has(name))
  ) {
    return `${name} is already in use.`;
  }
  return [
    ...places.map(({ span }) => ({ range: rangeOf(study, span), newText: isCause ? written(name) : name })),
    ...(isCause ? keepLabels(study, old, name) : []),
  ];
}
