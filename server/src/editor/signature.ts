// The arguments of the call that the cursor is in.
import { MarkupKind, type Position, type SignatureHelp } from "vscode-languageserver";
import { builtInFamily } from "../language/check/family";
import { LIFE_ARGUMENTS, LIFE_FUNCTIONS } from "../language/vocabulary";
import { cursorAt } from "./cursor";
import { familyHelp } from "./hover";
import { offsetOf, type OpenStudy } from "./open-study";
import { functionsIn } from "./symbols";

export function signatureAt(study: OpenStudy, position: Position): SignatureHelp | null {
  const {
    tree,
    study: { families, stress },
  } = study.checked;
  const { block, brackets, operator } = cursorAt(tree, offsetOf(study, position));
  const call = brackets.findLast(({ sign, owner }) => sign === "(" && owner !== "");
  if (!call) return null;
  const family =
    block?.kind.name === "distribution" && operator === "~"
      ? (families.find(({ name }) => name === call.owner) ?? builtInFamily(call.owner))
      : undefined;
  const word = family
    ? { parameters: family.parameters.map(({ name }) => name), help: familyHelp(family.name, study) ?? "" }
    : functionsIn(block?.kind.name).get(call.owner);
  if (!word) return null;
  const options = LIFE_FUNCTIONS.has(call.owner)
    ? ["without", "cause", "given", ...(stress?.variables.map(({ name }) => name) ?? [])].filter(
        (name) => !word.parameters.includes(name),
      )
    : [];
  const names = [...word.parameters, ...options];
  const shown = names.map((name) => (options.includes(name) ? `${name} = …` : name));
  let at = call.owner.length + 1;
  const parameters = shown.map((text, k) => ({
    label: [at, (at += text.length + 2) - 2] as [number, number],
    documentation: options.includes(names[k]) ? LIFE_ARGUMENTS.get(names[k])?.help : undefined,
  }));
  return {
    signatures: [
      {
        label: `${call.owner}(${shown.join(", ")})`,
        documentation: { kind: MarkupKind.Markdown, value: word.help },
        parameters,
      },
    ],
    activeSignature: 0,
    activeParameter: call.label ? Math.max(0, names.indexOf(call.label)) : call.position,
  };
}
