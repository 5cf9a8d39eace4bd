// A quantity is a function of x. Parameters and `report` names are all of this one kind, for every method.
import {
  addJets,
  chain,
  constantJet,
  expJet,
  formJet,
  formValue,
  isConstant,
  logJet,
  mulJets,
  powerJet,
  scaleJet,
  type Jet,
  type LinearForm,
} from "../math/jet";
import type { Order } from "../math/kernel";
import { digamma, LOG_ROOT_TWO_PI, logGamma, normalCdf, trigamma } from "../math/special";
import type { Span } from "../language/problems";
import { LOG, PLAIN, type Link } from "../math/link";
import type { LifetimeModel } from "./lifetime/model";

export type JetOf = (x: Float64Array, order: Order) => Jet;

export interface Term {
  link: Link;
  /** The value on the link's scale. */
  linked: JetOf;
  /** Where that is linear in x. */
  form?: LinearForm;
  coordinates: number[];
}

export interface Quantity extends Term {
  name: string;
  span: Span;
  isParameter: boolean;
}

export const formTerm = (form: LinearForm, link: Link): Term => ({
  link,
  form,
  coordinates: form.index,
  linked: (x, order) => formJet(form, x, order),
});

export const parameterQuantities = (model: LifetimeModel): Quantity[] =>
  model.parameters.map(({ name, span, form, link }) => ({ ...formTerm(form, link), name, span, isParameter: true }));

export function valueOf({ link, linked, form }: Term, x: Float64Array): number {
  return link.inverse(form ? formValue(form, x) : linked(x, 0).value);
}

export function naturalJet(term: Term): JetOf {
  const { link, linked } = term;
  return link === PLAIN
    ? linked
    : (x, order) => {
        const u = linked(x, order);
        return chain(u, link.inverse(u.value), link.slope(u.value), link.bend(u.value));
      };
}

const isPositive = ({ link }: Term): boolean => link.lower === 0;

/** A formula of other terms: on the log scale if it is positive by construction. */
function composite(parts: readonly Term[], positive: boolean, natural: JetOf): Term {
  const coordinates = [...new Set(parts.flatMap((part) => part.coordinates))];
  return {
    coordinates,
    link: positive ? LOG : PLAIN,
    linked: positive ? (x, order) => logJet(natural(x, order)) : natural,
  };
}

export function constantTerm(value: number): Term & { constant: number } {
  return {
    constant: value,
    coordinates: [],
    link: value > 0 ? { ...PLAIN, lower: 0 } : PLAIN,
    linked: (x, order) => constantJet(value, x.length, order),
  };
}

export function negated(a: Term): Term {
  const natural = naturalJet(a);
  return composite([a], false, (x, order) => scaleJet(natural(x, order), -1));
}

const OPERATORS: Record<string, (a: Jet, b: Jet) => Jet> = {
  "+": (a, b) => addJets(a, b),
  "-": (a, b) => addJets(a, b, -1),
  "*": mulJets,
  "/": (a, b) => mulJets(a, powerJet(b, -1)),
  "^": (a, b) => (isConstant(b) ? powerJet(a, b.value) : expJet(mulJets(b, logJet(a)))),
};

export function operated(operator: string, a: Term, b: Term): Term {
  const left = naturalJet(a);
  const right = naturalJet(b);
  const positive = operator === "^" ? isPositive(a) : operator !== "-" && isPositive(a) && isPositive(b);
  return composite([a, b], positive, (x, order) => OPERATORS[operator](left(x, order), right(x, order)));
}

const normalDensity = (z: number): number => Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);

const FUNCTIONS: Record<string, (a: Jet) => Jet> = {
  exp: expJet,
  log: logJet,
  sqrt: (a) => powerJet(a, 0.5),
  expm1: (a) => ({ ...expJet(a), value: Math.expm1(a.value) }),
  log1p: (a) => ({ ...logJet(scaleJet(a, 1, 1)), value: Math.log1p(a.value) }),
  normal_cdf: (a) => chain(a, normalCdf(a.value), normalDensity(a.value), -a.value * normalDensity(a.value)),
  log_gamma: (a) => chain(a, logGamma(a.value), digamma(a.value), trigamma(a.value)),
};

export function applied(name: string, a: Term): Term {
  const natural = naturalJet(a);
  const positive =
    name === "exp" ||
    name === "sqrt" ||
    name === "normal_cdf" ||
    ((name === "expm1" || name === "log1p") && isPositive(a));
  return composite([a], positive, (x, order) => FUNCTIONS[name](natural(x, order)));
}
