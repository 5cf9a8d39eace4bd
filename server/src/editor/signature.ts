// The arguments of the call that the cursor is in.
import { MarkupKind, type ParameterInformation, type Position, type SignatureHelp } from "vscode-languageserver";
import { LIFE_ARGUMENTS, LIFE_FUNCTIONS } from "../language/check/report";
import type { FunctionWord } from "../language/words";
import { cursorAt, type Cursor } from "./cursor";
import { combinatorNamed, familyHelp, familyNamed } from "./help";
import { offsetOf, type OpenStudy } from "./open-study";
import { functionsIn, LIFE_OPTIONS } from "./words";

interface Slot {
  name: string;
  /** As the signature shows it. */
  text: string;
  help?: string;
}

const SEPARATOR = ", ";

/** A family is called like a function, to hold some of its parameters. */
function calledWord(study: OpenStudy, { block, operator }: Cursor, name: string): FunctionWord | undefined {
  const expectsFamily = block?.kind.name === "distribution" && operator === "~";
  const combinator = combinatorNamed(study, name);
  if (combinator) return combinator;

  const family = expectsFamily ? familyNamed(study, name) : undefined;
  if (!family) return functionsIn(block).get(name);
  return { parameters: family.parameters.map((each) => each.name), help: familyHelp(study, name) ?? "" };
}

function slotsOf(study: OpenStudy, called: string, { parameters }: FunctionWord): Slot[] {
  const required = parameters.map((name) => ({ name, text: name }));
  if (!LIFE_FUNCTIONS.has(called)) return required;

  const stresses = study.checked.study.stress?.variables.map(({ name }) => name) ?? [];
  const optional = [...LIFE_OPTIONS, ...stresses]
    .filter((name) => !parameters.includes(name))
    .map((name) => ({ name, text: `${name} = …`, help: LIFE_ARGUMENTS.get(name)?.help }));
  return [...required, ...optional];
}

/** Each slot by its place in the signature's text. */
function placesOf(slots: Slot[], firstStart: number): ParameterInformation[] {
  const places: ParameterInformation[] = [];
  let start = firstStart;
  for (const { text, help } of slots) {
    places.push({ label: [start, start + text.length], documentation: help });
    start += text.length + SEPARATOR.length;
  }
  return places;
}

export function signatureAt(study: OpenStudy, position: Position): SignatureHelp | null {
  const cursor = cursorAt(study.checked.tree, offsetOf(study, position));
  const call = cursor.brackets.findLast(({ sign, owner }) => sign === "(" && owner !== "");
  const word = call && calledWord(study, cursor, call.owner);
  if (!call || !word) return null;

  const slots = slotsOf(study, call.owner, word);
  const opening = `${call.owner}(`;
  const signature = {
    label: `${opening}${slots.map(({ text }) => text).join(SEPARATOR)})`,
    documentation: { kind: MarkupKind.Markdown, value: word.help },
    parameters: placesOf(slots, opening.length),
  };

  const active = call.label ? slots.findIndex(({ name }) => name === call.label) : call.position;
  return { signatures: [signature], activeSignature: 0, activeParameter: Math.max(0, active) };
}
