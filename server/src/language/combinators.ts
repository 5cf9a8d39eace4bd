// The families that are built from others: their words, and the parameters that each adds.
import type { Span } from "./positions";
import type { BuiltFamily, CombinatorName, FamilyDefinition, FamilyParameter } from "./study";
import { table, type FunctionWord } from "./words";

export interface CombinatorWord extends FunctionWord {
  formula: string;
  /** How many families it takes. */
  parts: { least: number; most: number };
  /** The parameter that it adds, and what that means. A mixture has a share for each part but the last. */
  adds: { name: string; help: string };
}

const ONE_PART = { least: 1, most: 1 };

export const COMBINATORS = table<CombinatorWord>({
  shifted: {
    parameters: ["family", "threshold"],
    parts: ONE_PART,
    formula: "S(t − threshold)",
    help: "No unit fails before the age `threshold`. `shifted(weibull)` is the three-parameter Weibull.",
    adds: { name: "threshold", help: "The age before which no unit fails." },
  },
  limited: {
    parameters: ["family", "fraction"],
    parts: ONE_PART,
    formula: "1 − fraction·F(t)",
    help: "Only the share `fraction` of the units can ever fail from this cause: a limited failure population.",
    adds: { name: "fraction", help: "The share of the units that can ever fail from this cause." },
  },
  dead_on_arrival: {
    parameters: ["family", "dead"],
    parts: ONE_PART,
    formula: "(1 − dead)·S(t)",
    help: "The share `dead` of the units fails at age 0, so the data may have failures at time 0.",
    adds: { name: "dead", help: "The share of the units that fails at age 0." },
  },
  mixture: {
    parameters: ["family", "family", "share_1"],
    parts: { least: 2, most: 4 },
    formula: "share_1·S₁(t) + (1 − share_1)·S₂(t)",
    help:
      "Each unit is from one of two to four populations. Parameters are numbered by part: `eta_1`, `mu_2`. " +
      "Parts of one family are numbered by rising median.",
    adds: { name: "share", help: "The share of the units that is from this part of the mixture." },
  },
});

export const isCombinator = (name: string): name is CombinatorName => COMBINATORS.has(name);

/** What a parameter of the part at this place is called in the family that is built from it. */
export function nameInWhole(combinator: CombinatorName, name: string, place: number): string {
  return combinator === "mixture" ? `${name}_${place + 1}` : name;
}

export function addedParameters(combinator: CombinatorName, parts: number, span: Span): FamilyParameter[] {
  const { name } = (COMBINATORS.get(combinator) as CombinatorWord).adds;
  if (combinator === "shifted") return [{ name, span, lower: 0, upper: Infinity, edge: "start" }];

  const count = combinator === "mixture" ? parts - 1 : 1;
  const names = Array.from({ length: count }, (_, place) => nameInWhole(combinator, name, place));
  return names.map((each) => ({ name: each, span, lower: 0, upper: 1 }));
}

export function builtFamily(combinator: CombinatorName, parts: FamilyDefinition[], span: Span): BuiltFamily {
  const inherited = parts.flatMap(({ parameters }, place) =>
    parameters.map((parameter) => ({ ...parameter, name: nameInWhole(combinator, parameter.name, place) })),
  );
  const scales = parts.flatMap((part, place) => part.scales.map((name) => nameInWhole(combinator, name, place)));

  return {
    combinator,
    parts,
    span,
    name: `${combinator}(${parts.map(({ name }) => name).join(", ")})`,
    parameters: [...inherited, ...addedParameters(combinator, parts.length, span)],
    scales: parts.every((part) => part.scales.length > 0) ? scales : [],
    builtIn: parts.every(({ builtIn }) => builtIn),
    signature: `${combinator}(${parts.map(({ signature }) => signature).join()})`,
  };
}
