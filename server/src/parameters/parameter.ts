// A model's parameters, and how the inputs of each cause's family follow from the fitted coordinates x.
import type { Family } from "../families/family";
import type { Span } from "../language/positions";
import type { Named } from "../language/syntax";
import type { LinearForm } from "../math/linear-form";
import type { Link } from "../math/link";

/** A cause as the layout needs it. */
export interface CauseWithFamily extends Named {
  family: Family;
  /** The parameters that the study holds at a value. */
  fixed: ReadonlyMap<string, number>;
}

export interface Parameter {
  name: string;
  /** The name without subscripts. */
  base: string;
  /** The causes that it belongs to; none for tau. */
  causes: number[];
  level?: number;
  /** Its value on the link's scale. */
  form: LinearForm;
  link: Link;
  /** False for the intercepts and slopes of `two_stage`, which follow from the free ones. */
  free: boolean;
  span: Span;
}

/** One input of a cause's family. */
export interface FamilyInput {
  atLevel(level: number): LinearForm;
  /** On the fitted relation, where stress acts on it through terms. */
  atTerms?(terms: readonly number[]): LinearForm;
  /** Coordinates that, moved together, move it equally at every level. */
  knob: number[];
  /** All its coordinates. */
  coordinates: number[];
  stressed: boolean;
}

/** An input that is linear in the stress terms. */
export type Relation = Required<FamilyInput>;

export function parameterNames(family: Family): string[] {
  return family.parameters.map(({ name }) => name);
}

/** The names of all the causes' parameters, each once. */
export function allParameterNames(causes: readonly CauseWithFamily[]): string[] {
  return [...new Set(causes.flatMap(({ family }) => parameterNames(family)))];
}

/** In a mixture each part has its own: `intercept_1`, `intercept_2`. */
export const isIntercept = (base: string): boolean => /^intercept(_\d)*$/.test(base);

/** A name as results show it: `eta[wear,120]`. */
export function subscripted(base: string, subscripts: readonly (string | undefined)[]): string {
  const present = subscripts.filter((subscript) => subscript !== undefined);
  return present.length > 0 ? `${base}[${present.join(",")}]` : base;
}

/** The weight of a coordinate in a form. */
export function weightIn(form: LinearForm, coordinate: number): number {
  return form.weight[form.index.indexOf(coordinate)] ?? 0;
}
