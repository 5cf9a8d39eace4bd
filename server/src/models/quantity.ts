// A quantity is a function of x. Parameters and `report` names are all of this one kind, for every method.
import type { Level } from "../data/rows";
import type { Span } from "../language/positions";
import { chain, formJet, type Jet } from "../math/jet";
import type { Order } from "../math/kernel";
import { formValue, type LinearForm } from "../math/linear-form";
import { PLAIN, type Link } from "../math/link";
import type { Parameter } from "../parameters/parameter";

/** A value at x, with its derivatives up to an order. */
export type JetOf = (x: Float64Array, order: Order) => Jet;

/** A function of x, which need not have a name. */
export interface Term {
  link: Link;
  /** The value on the link's scale. */
  linked: JetOf;
  /** Where that is linear in x. */
  form?: LinearForm;
  /** The coordinates of x that it depends on. */
  coordinates: number[];
  /** How it was made, so that the same question can be put to another model. Parameters and numbers have none. */
  origin?: Formula | LifeQuestion | ParameterAtStress;
}

export interface Formula {
  kind: "formula";
  parts: readonly Term[];
  /** The same formula of other parts. */
  of(parts: readonly Term[]): Term;
}

/** A life function, and all that it was asked. */
export interface LifeQuestion {
  kind: "life";
  name: string;
  stress: Level["values"];
  /** The set of causes that act. */
  causes: number;
  argument: Term | number;
  cause: number;
  given: number;
}

/** A family's parameter, read off the stress relation. */
export interface ParameterAtStress {
  kind: "parameter";
  stress: Level["values"];
}

export interface Quantity extends Term {
  name: string;
  span: Span;
  isParameter: boolean;
}

export function formTerm(form: LinearForm, link: Link): Term {
  return { link, form, coordinates: form.index, linked: (x, order) => formJet(form, x, order) };
}

export function parameterQuantities({ parameters }: { parameters: readonly Parameter[] }): Quantity[] {
  return parameters.map(({ name, span, form, link }) => ({ ...formTerm(form, link), name, span, isParameter: true }));
}

/** The value on the term's own scale. */
export function valueOf({ link, linked, form }: Term, x: Float64Array): number {
  return link.inverse(form ? formValue(form, x) : linked(x, 0).value);
}

/** The value on the term's own scale, with its derivatives. */
export function naturalJet({ link, linked }: Term): JetOf {
  if (link === PLAIN) return linked;

  return (x, order) => {
    const u = linked(x, order);
    return chain(u, link.inverse(u.value), link.slope(u.value), link.bend(u.value));
  };
}
