// The information criteria of a fit: AIC, AICc and BIC.
import type { Criteria } from "../../api/results";
import type { Fitted } from "./rival-fits";

export function criteriaOf({ model, estimate }: Fitted, units: number): Criteria {
  const { status, logLikelihood } = estimate;
  const k = model.size;
  const aic = 2 * k - 2 * logLikelihood;
  return {
    status,
    log_likelihood: logLikelihood,
    parameters: k,
    aic,
    aicc: units > k + 1 ? aic + (2 * k * (k + 1)) / (units - k - 1) : NaN,
    bic: k * Math.log(units) - 2 * logLikelihood,
  };
}
