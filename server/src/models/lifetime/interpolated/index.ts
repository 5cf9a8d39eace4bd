// The log-likelihood for a sampler, without a pass over the rows for each point. Where causes are independent, it is a
// sum of terms that each depend on only a few inputs, in which they can be interpolated.
import type { Order } from "../../../math/kernel";
import type { Objective } from "../../../math/newton";
import { range } from "../../../math/sequences";
import type { Likelihood } from "../likelihood";
import { hazardFactorsOf } from "../proportional";
import { CauseRows, type InterpolatedTerm, type Usage } from "./cause-rows";
import { FactorTerm } from "./factor-term";
import { PlaneTerm } from "./plane-term";

/** A short chain on a small sample sums fewer rows than this in all, and would seldom repay a series in two inputs. */
const FEWEST_ROWS_FOR_PLANE = 3e5;

class InterpolatedLikelihood implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;

  constructor(
    private readonly exact: Likelihood,
    private readonly terms: readonly InterpolatedTerm[],
  ) {
    this.gradient = exact.gradient;
    this.hessian = exact.hessian;
  }

  evaluate(x: Float64Array, order: Order): number {
    const { terms, exact } = this;
    if (order === 2) return exact.evaluate(x, order);

    const gradient = order === 1 ? this.gradient : undefined;
    if (gradient) for (let i = 0; i < gradient.length; i++) gradient[i] = 0;

    // Every term is asked, even after one has declined, so that each learns where it is needed.
    let value = 0;
    let isKnown = true;
    for (let k = 0; k < terms.length; k++) {
      if (terms[k].evaluate(x, gradient)) value += terms[k].value;
      else isKnown = false;
    }
    return isKnown ? value : exact.evaluate(x, order);
  }
}

/** Nothing if it has too many free inputs. Where it has too few, the spare input stands in. */
function termOf(rows: CauseRows, usage: Usage): InterpolatedTerm | undefined {
  const { joint, forms } = rows.life;
  const free = range(forms.length).filter((place) => forms[place].index.length > 0);
  const spare = forms.length;

  for (const { place: factor } of hazardFactorsOf(joint)) {
    const [shape = spare, ...more] = free.filter((place) => place !== factor);
    if (more.length === 0) return new FactorTerm(rows, { factor, shape }, usage);
  }

  const [first = spare, second = spare, ...more] = free;
  const isWorthIt = usage.points * rows.length > FEWEST_ROWS_FOR_PLANE;
  return more.length === 0 && isWorthIt ? new PlaneTerm(rows, [first, second], usage) : undefined;
}

/** For the data now loaded. Nothing unless the model and the data allow it. */
export function interpolated(likelihood: Likelihood, usage: Usage): Objective | undefined {
  const { model, rows } = likelihood;
  if (!likelihood.isSumOverCauses || rows.strata.covariates.length > 0) return undefined;

  const terms = range(rows.strata.count)
    .flatMap((stratum) => model.causes.map((_, cause) => new CauseRows(likelihood, stratum, cause)))
    .filter(({ length }) => length > 0)
    .map((own) => termOf(own, usage));
  return terms.every((term) => term !== undefined) ? new InterpolatedLikelihood(likelihood, terms) : undefined;
}
