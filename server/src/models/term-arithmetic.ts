// Arithmetic on terms, for the formulas of a `report`. What is positive by construction is linked by its logarithm.
import {
  addJets,
  chain,
  constantJet,
  expJet,
  isConstant,
  logJet,
  mulJets,
  powerJet,
  scaleJet,
  type Jet,
} from "../math/jet";
import { LOG, PLAIN } from "../math/link";
import { digamma, LOG_ROOT_TWO_PI, logGamma, normalCdf, trigamma } from "../math/special";
import { naturalJet, type Formula, type JetOf, type Term } from "./quantity";

interface Operator {
  apply(a: Jet, b: Jet): Jet;
  isPositive(a: Term, b: Term): boolean;
}

interface MathFunction {
  apply(a: Jet): Jet;
  isPositive(a: Term): boolean;
}

const isPositive = ({ link }: Term): boolean => link.lower === 0;
const bothPositive = (a: Term, b: Term): boolean => isPositive(a) && isPositive(b);
const always = (): boolean => true;
const never = (): boolean => false;

const OPERATORS: Record<string, Operator> = {
  "+": { apply: (a, b) => addJets(a, b), isPositive: bothPositive },
  "-": { apply: (a, b) => addJets(a, b, -1), isPositive: never },
  "*": { apply: mulJets, isPositive: bothPositive },
  "/": { apply: (a, b) => mulJets(a, powerJet(b, -1)), isPositive: bothPositive },
  "^": { apply: raised, isPositive },
};

const FUNCTIONS: Record<string, MathFunction> = {
  exp: { apply: expJet, isPositive: always },
  log: { apply: logJet, isPositive: never },
  sqrt: { apply: (a) => powerJet(a, 0.5), isPositive: always },
  expm1: { apply: (a) => ({ ...expJet(a), value: Math.expm1(a.value) }), isPositive },
  log1p: { apply: (a) => ({ ...logJet(scaleJet(a, 1, 1)), value: Math.log1p(a.value) }), isPositive },
  normal_cdf: { apply: normalCdfJet, isPositive: always },
  log_gamma: { apply: (a) => chain(a, logGamma(a.value), digamma(a.value), trigamma(a.value)), isPositive: never },
};

function raised(base: Jet, exponent: Jet): Jet {
  return isConstant(exponent) ? powerJet(base, exponent.value) : expJet(mulJets(exponent, logJet(base)));
}

function normalCdfJet(a: Jet): Jet {
  const z = a.value;
  const density = Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
  return chain(a, normalCdf(z), density, -z * density);
}

function composite(parts: readonly Term[], of: Formula["of"], positive: boolean, natural: JetOf): Term {
  const origin: Formula = { kind: "formula", parts, of };
  const coordinates = [...new Set(parts.flatMap((part) => part.coordinates))];
  if (!positive) return { coordinates, origin, link: PLAIN, linked: natural };
  return { coordinates, origin, link: LOG, linked: (x, order) => logJet(natural(x, order)) };
}

export function constantTerm(value: number): Term {
  return {
    coordinates: [],
    link: value > 0 ? { ...PLAIN, lower: 0 } : PLAIN,
    linked: (x, order) => constantJet(value, x.length, order),
  };
}

export function negated(a: Term): Term {
  const natural = naturalJet(a);
  const of: Formula["of"] = ([other]) => negated(other);
  return composite([a], of, false, (x, order) => scaleJet(natural(x, order), -1));
}

export function operated(symbol: string, a: Term, b: Term): Term {
  const operator = OPERATORS[symbol];
  const left = naturalJet(a);
  const right = naturalJet(b);
  const of: Formula["of"] = ([first, second]) => operated(symbol, first, second);
  const positive = operator.isPositive(a, b);
  return composite([a, b], of, positive, (x, order) => operator.apply(left(x, order), right(x, order)));
}

export function applied(name: string, a: Term): Term {
  const mathFunction = FUNCTIONS[name];
  const natural = naturalJet(a);
  const of: Formula["of"] = ([other]) => applied(name, other);
  return composite([a], of, mathFunction.isPositive(a), (x, order) => mathFunction.apply(natural(x, order)));
}
