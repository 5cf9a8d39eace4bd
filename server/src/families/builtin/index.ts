// The text of each built-in family.
// A file's first comment line is its textbook formula; the second says what it is for.
import exponential from "./exponential.crisk";
import weibull from "./weibull.crisk";
import lognormal from "./lognormal.crisk";
import loglogistic from "./loglogistic.crisk";
import gamma from "./gamma.crisk";
import lomax from "./lomax.crisk";
import gompertz from "./gompertz.crisk";
import burr_12 from "./burr_12.crisk";
import birnbaum_saunders from "./birnbaum_saunders.crisk";
import generalized_exponential from "./generalized_exponential.crisk";
import exponentiated_weibull from "./exponentiated_weibull.crisk";
import generalized_half_logistic from "./generalized_half_logistic.crisk";
import generalized_inverted_exponential from "./generalized_inverted_exponential.crisk";
import inverse_weibull from "./inverse_weibull.crisk";
import nadarajah_haghighi from "./nadarajah_haghighi.crisk";
import inverted_nadarajah_haghighi from "./inverted_nadarajah_haghighi.crisk";
import normal from "./normal.crisk";
import logistic from "./logistic.crisk";
import smallest_extreme_value from "./smallest_extreme_value.crisk";
import largest_extreme_value from "./largest_extreme_value.crisk";
import generalized_gamma from "./generalized_gamma.crisk";
import defective_gompertz from "./defective_gompertz.crisk";

/** What `compare = all` stands for. It never grows, so that stored results stand. */
export const COMPARED_BY_ALL: ReadonlyMap<string, string> = new Map(
  Object.entries({
    exponential,
    weibull,
    lognormal,
    loglogistic,
    gamma,
    lomax,
    gompertz,
    burr_12,
    birnbaum_saunders,
    generalized_exponential,
    exponentiated_weibull,
    generalized_half_logistic,
    generalized_inverted_exponential,
    inverse_weibull,
    nadarajah_haghighi,
    inverted_nadarajah_haghighi,
  }),
);

export const FAMILY_SOURCES: ReadonlyMap<string, string> = new Map([
  ...COMPARED_BY_ALL,
  ...Object.entries({
    normal,
    logistic,
    smallest_extreme_value,
    largest_extreme_value,
    generalized_gamma,
    defective_gompertz,
  }),
]);
