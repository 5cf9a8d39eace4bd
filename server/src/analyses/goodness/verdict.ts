// From the tests' p-values and the size of the gap, to one verdict on the fit.
import type { ByName, Goodness } from "../../api/results";
import type { Fit } from "../fitted";
import { leadingP } from "./deviance";
import { clearestGap } from "./gap";
import type { Unrounded } from "./unrounded";

export const POOR_FIT_P = 0.01;
const DOUBTFUL_P = 0.05;
/** With fewer failures, only a gap that matters can be significant. */
const MANY_FAILURES = 1000;

/** A test of the unit, or of one cause. */
interface Evidence {
  p: number;
  cause?: number;
}

/** Each cause is one more chance of a false alarm, so its p is multiplied by their number. */
function ofCauses<Test>({ model }: Fit, tests: ByName<Test> | undefined, pOf: (test: Test) => number): Evidence[] {
  if (!tests) return [];
  return model.causes.map(({ name }, cause) => ({ p: Math.min(1, model.causes.length * pOf(tests[name])), cause }));
}

/** The strongest first. */
function evidenceOf({ ks, ad, cvm, deviance, life_table: table, causes }: Goodness, fit: Fit): Evidence[] {
  const ofUnit = [
    ks.p_bootstrap,
    ad.p_bootstrap,
    cvm.p_bootstrap,
    deviance ? leadingP(deviance) : NaN,
    table?.p ?? NaN,
  ];
  const evidence = [
    ...ofUnit.map((p) => ({ p })),
    ...ofCauses(fit, causes, (distances) => distances.cvm.p_bootstrap),
    ...ofCauses(fit, table?.causes, ({ p }) => p),
  ];
  return evidence.filter(({ p }) => p >= 0).sort((a, b) => a.p - b.p);
}

export function judge(goodness: Goodness, fit: Fit, judged: Unrounded): Pick<Goodness, "verdict" | "p" | "gap"> {
  const evidence = evidenceOf(goodness, fit);
  if (evidence.length === 0) return { verdict: "untested" };

  const [{ p }] = evidence;
  if (p >= POOR_FIT_P) return { verdict: p < DOUBTFUL_P ? "doubtful" : "passed", p };

  const rejected = new Set(evidence.filter((each) => each.p < POOR_FIT_P).map(({ cause }) => cause));
  let slight: Goodness["gap"];
  for (const cause of rejected) {
    const { gap, matters } = clearestGap(fit, judged, cause);
    const failures = cause === undefined ? fit.counts.units - fit.counts.censored : fit.counts.failures[cause];
    if (matters || failures < MANY_FAILURES) return { verdict: "poor", p, gap };
    slight ??= gap;
  }
  return { verdict: "slight", p, gap: slight };
}
