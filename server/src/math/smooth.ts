// Graphs of functions whose textbook form is 0/0 at some point. Near it they go by a series, derivatives included.
import { divide, exp, expm1, log, log1mexp, logGamma, logNormalCdf, recip, sqrt } from "./algebra";
import { add, constant, mul, neg, node, select, sub, sum, type Node } from "./graph";
import { range } from "./sequences";
import { LOG_ROOT_TWO_PI } from "./special";

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** The series below are right to rounding within this of 0. */
const SERIES_REACH = 0.1;
const RATIO_SERIES = range(11).map((n) => 1 / factorial(n + 1));
const REMAINDER_SERIES = range(11).map((n) => 2 / factorial(n + 2));
/** Of log((eᶻ − 1)/η)/η, where η²/2 = eᶻ − 1 − z. */
const SKEW_SERIES = [1 / 3, -1 / 36, -17 / 3240, 1 / 9720, 1 / 9072, 199 / 48988800, -583 / 293932800, -47 / 293932800];
/** The next term of that expansion is q³ times this line in η. */
const NEXT_SKEW = [13 / 1620, 0.00306];
/** Of the error of Stirling's formula at k = 1/q², over q², in powers of q⁴. */
const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680];
const STIRLING_REACH = 0.25;
/** Within this of q = 0, the incomplete gamma is slow and loses digits. */
const NEARLY_NORMAL = 0.02;

function polynomial(coefficients: readonly number[], x: Node): Node {
  return coefficients.reduceRight((rest, each) => add(constant(each), mul(x, rest)), constant(0));
}

/** A test for `select`. */
const beyond = (x: Node, reach: number): Node => sub(mul(x, x), constant(reach * reach));

/** (exp(a·x) − 1)/a, which is x at a = 0. */
export function expm1Ratio(a: Node, x: Node): Node {
  const product = mul(a, x);
  return select(
    beyond(product, SERIES_REACH),
    mul(expm1(product), recip(a)),
    mul(x, polynomial(RATIO_SERIES, product)),
  );
}

/** 2(eᶻ − 1 − z)/z². */
function expRemainder(z: Node): Node {
  const direct = mul(mul(constant(2), sub(expm1(z), z)), recip(mul(z, z)));
  return select(beyond(z, SERIES_REACH), direct, polynomial(REMAINDER_SERIES, z));
}

/** Both branches of a `select` are computed, so the one that is not taken gets a harmless q. */
const awayFromZero = (q: Node, reach: number): Node => select(beyond(q, reach), q, constant(1));

function stirlingError(q: Node): Node {
  const square = mul(q, q);
  const series = mul(square, polynomial(STIRLING_SERIES, mul(square, square)));

  const safe = awayFromZero(q, STIRLING_REACH);
  const k = recip(mul(safe, safe));
  const formula = sum([mul(sub(k, constant(0.5)), log(k)), neg(k), constant(LOG_ROOT_TWO_PI)]);
  return select(beyond(q, STIRLING_REACH), sub(logGamma(k), formula), series);
}

/** Of Prentice's standardised log-gamma variable w, which is normal at q = 0. */
export function prenticeLogDensity(q: Node, w: Node): Node {
  const halfSquare = mul(constant(0.5), mul(mul(w, w), expRemainder(mul(q, w))));
  return sum([constant(-LOG_ROOT_TWO_PI), neg(stirlingError(q)), neg(halfSquare)]);
}

export function prenticeLogSurvival(q: Node, w: Node): Node {
  const safe = awayFromZero(q, NEARLY_NORMAL);
  const k = recip(mul(safe, safe));
  const y = add(log(k), mul(safe, w));
  const upperTail = node("logGammaTail", [k, y]);
  const byGamma = select(safe, upperTail, logLowerTail(upperTail, k, y));
  return select(beyond(q, NEARLY_NORMAL), byGamma, logNormalCdf(neg(nearlyNormalScore(q, w))));
}

/** Below this, the lower tail cannot be told from the upper, which has rounded to 1. */
const LEAST_LOWER_TAIL = 1e-290;

/** log P(k, eʸ), from log Q. Far out it is the first term of its series. */
function logLowerTail(upperTail: Node, k: Node, y: Node): Node {
  const farOut = sum([mul(k, y), neg(exp(y)), neg(logGamma(add(k, constant(1))))]);
  return select(sub(neg(upperTail), constant(LEAST_LOWER_TAIL)), log1mexp(upperTail), farOut);
}

/** The normal score with the same tail, by Barndorff-Nielsen's r* and one more term. Its error is of order q⁵. */
function nearlyNormalScore(q: Node, w: Node): Node {
  const z = mul(q, w);
  const root = mul(w, sqrt(expRemainder(z)));
  const eta = mul(q, root);
  const direct = divide(node("log", [mul(expm1(z), recip(eta))]), eta);
  const skew = select(beyond(z, SERIES_REACH), direct, polynomial(SKEW_SERIES, z));
  return sum([root, mul(q, skew), mul(mul(q, mul(q, q)), polynomial(NEXT_SKEW, eta))]);
}
