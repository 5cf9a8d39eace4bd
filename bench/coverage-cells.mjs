// The designs of the coverage study, each as a study with a `simulate` block.
import { normalQuantile } from "../server/src/math/special";

export const FAILURES = [3, 5, 10, 20];
const UNITS_PER_CAUSE = 30;

/** Each gives a cause's true values, for a cumulative hazard of `hazard` at age 1. The second cause is the wider. */
export const FAMILIES = {
  weibull: {
    shape: "beta",
    truth(hazard, cause) {
      const beta = [2, 1][cause];
      return { eta: hazard ** (-1 / beta), beta };
    },
  },
  lognormal: {
    shape: "sigma",
    truth(hazard, cause) {
      const sigma = [0.5, 1][cause];
      return { mu: -sigma * normalQuantile(-Math.expm1(-hazard)), sigma };
    },
  },
};

/** Spreads the withdrawals over the failures as evenly as whole units allow. */
function evenRemovals(n, m) {
  const soFar = (failures) => Math.floor(((n - m) * failures) / m);
  return Array.from({ length: m }, (_, i) => soFar(i + 1) - soFar(i));
}

/** With the true values above, m failures are expected by age 1. */
export const PLANS = {
  "Type I": (n) => `type_1 { n = ${n}; T = 1 }`,
  "Type II": (n, m) => `type_2 { n = ${n}; m = ${m} }`,
  Hybrid: (n, m) => `hybrid_1 { n = ${n}; m = ${m}; T = 1 }`,
  Progressive: (n, m) => `progressive { n = ${n}; m = ${m}; R = ${evenRemovals(n, m).join(", ")} }`,
};

/** `failures` are for each cause. Gives the study's text, its true values, and the names that are judged. */
export function designOf({ family, plan, causes, failures }) {
  const names = ["a", "b"].slice(0, causes);
  const subscript = (cause) => (causes > 1 ? `[${names[cause]}]` : "");
  const hazard = -Math.log1p(-failures / UNITS_PER_CAUSE) / causes;
  const truth = names.flatMap((_, cause) =>
    Object.entries(FAMILIES[family].truth(hazard, cause)).map(([name, value]) => [name + subscript(cause), value]),
  );

  const text = `
    distribution { ${names.join(", ")} ~ ${family} }
    scheme ${PLANS[plan](UNITS_PER_CAUSE * causes, failures * causes)}
    report { b10 = quantile(0.1) }
    simulate { ${truth.map(([name, value]) => `${name} = ${value}`).join("; ")} }`;
  return { text, truth: new Map(truth), judged: [FAMILIES[family].shape + subscript(0), "b10"] };
}
