// Renaming a cause, a report name, or one of the study's own families or their parameters.
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { COMBINATORS } from "../language/combinators";
import { insertLines } from "../language/fixes";
import type { DataBlock } from "../language/study";
import { folded, NAME_PATTERN, quoted, written } from "../language/syntax";
import { hasParameter, ownFamily } from "./help";
import { rangeOf, type OpenStudy } from "./open-study";
import { editsOf } from "./quick-fixes";
import { occurrenceAt, occurrencesOf, sameAs } from "./symbols";
import type { Occurrence, SymbolKind } from "./symbols/occurrence";

export interface Refusal {
  refusal: string;
}

interface Renaming {
  target: Occurrence;
  /** All that change, the target too. */
  places: Occurrence[];
}

const NOT_OWN =
  "Only the study's own names can be renamed: causes, report names, and its own families and their parameters.";
const NAME = new RegExp(`^${NAME_PATTERN}$`, "u");

/** These meet in formulas, so no two of them can have one name. */
const FORMULA_NAMES: readonly SymbolKind[] = ["parameter", "report", "variable"];

function renamingAt(study: OpenStudy, position: Position): Renaming | Refusal {
  const target = occurrenceAt(study, position);
  if (!target) return { refusal: NOT_OWN };

  const places = sameAs(study, target);
  if (!places.some(({ defines }) => defines)) return { refusal: NOT_OWN };

  const isNumbered = (name: string): boolean => name !== target.name && name.replace(/(_\d)+$/, "") === target.name;
  const inMixture = occurrencesOf(study).find(({ kind, name }) => kind === "parameter" && isNumbered(name));
  if (target.kind === "parameter" && inMixture && !inMixture.defines) {
    return { refusal: `A mixture also has it as ${inMixture.name}, which would be left behind. Rename both by hand.` };
  }

  const builtIn = places
    .flatMap(({ families = [] }) => families)
    .find((family) => !ownFamily(study, family) && hasParameter(builtInFamily(family), target.name));
  if (!builtIn) return { target, places };

  return {
    refusal: `${target.name} also stands for a parameter of the built-in ${builtIn} here, which cannot be renamed.`,
  };
}

/** A cause may be any one line of text, since it can be quoted. */
function isValidName(kind: SymbolKind, name: string): boolean {
  return kind === "cause" ? /^[^\r\n]+$/.test(name) : NAME.test(name);
}

function isTaken(study: OpenStudy, { target, places }: Renaming, name: string): boolean {
  const others = occurrencesOf(study).filter((other) => !places.includes(other));
  switch (target.kind) {
    case "cause":
      return others.some((other) => other.kind === "cause" && folded(other.name) === folded(name));
    case "family":
      return (
        FAMILY_SOURCES.has(name) ||
        COMBINATORS.has(name) ||
        others.some((other) => other.kind === "family" && other.name === name)
      );
    default:
      return others.some((other) => FORMULA_NAMES.includes(other.kind) && other.name === name);
  }
}

/** A label is read as a cause's name whatever its case and separators. */
function readsAs(label: string, cause: string): boolean {
  const bare = (text: string): string => folded(text).replace(/[ _-]/g, "");
  return bare(label) === bare(cause);
}

function hasCode({ codes }: DataBlock, label: string): boolean {
  return codes.some(({ labels }) => labels.some(({ name }) => folded(name) === folded(label)));
}

/** The labels in a block's rows. Nothing if the data could not be read. */
function labelsIn({ checked: { study, sample } }: OpenStudy, block: number): string[] | undefined {
  if (sample?.readings.length !== study.data.length) return undefined;
  return sample.readings[block].labels.map(({ label }) => label);
}

/** Tables and files still hold the old label, so a `codes` line keeps them readable. */
function codesLines(study: OpenStudy, oldName: string, newName: string): TextEdit[] {
  return study.checked.study.data.flatMap((block, index) => {
    // A list of failures is in the study, and is renamed with the rest.
    if (block.failures) return [];

    const labels = labelsIn(study, index) ?? [oldName];
    const parts = labels.flatMap((label) => [label, ...label.split(/ or |\|/i)]).map((part) => part.trim());
    const orphans = [...new Set(parts)].filter(
      (label) => readsAs(label, oldName) && !readsAs(label, newName) && !hasCode(block, label),
    );
    if (orphans.length === 0) return [];

    const line = `codes[${written(newName)}] = ${orphans.map(quoted).join(", ")}`;
    return editsOf(study, insertLines("", block.open, [line]));
  });
}

export function renameRangeAt(study: OpenStudy, position: Position): { range: Range; placeholder: string } | Refusal {
  const renaming = renamingAt(study, position);
  if ("refusal" in renaming) return renaming;
  return { range: rangeOf(study, renaming.target.span), placeholder: renaming.target.name };
}

export function renameAt(study: OpenStudy, position: Position, typed: string): WorkspaceEdit | Refusal {
  const renaming = renamingAt(study, position);
  if ("refusal" in renaming) return renaming;

  const { target, places } = renaming;
  const name = typed.trim().replace(/^"(.*)"$/, "$1");
  if (!isValidName(target.kind, name)) {
    return { refusal: "A name starts with a letter, and has only letters, digits and _." };
  }
  if (isTaken(study, renaming, name)) return { refusal: `${name} is already in use.` };

  const isCause = target.kind === "cause";
  const newText = isCause ? written(name) : name;
  const edits = places.map(({ span }) => ({ range: rangeOf(study, span), newText }));
  if (isCause) edits.push(...codesLines(study, target.name, name));
  return { changes: { [study.document.uri]: edits } };
}
