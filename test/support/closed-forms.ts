// Small studies whose fits have closed forms.
import { APPLIANCES, listed, sum } from "./study";

/** The normal quantile at 0.975. */
export const Z = 1.959963984540054;

export const APPLIANCE_DATA = listed(APPLIANCES);

/** 21 appliances, of which 8 fail from cause 1 and 13 from cause 2. Each rate is its failures over the total time. */
export const EXPONENTIAL_APPLIANCES = `distribution { 1, 2 ~ exponential }\n${APPLIANCE_DATA}`;

const TOTAL_TIME = sum(APPLIANCES.map(([time]) => time));
export const RATE_1 = 8 / TOTAL_TIME;
export const RATE_2 = 13 / TOTAL_TIME;
export const TOTAL_RATE = 21 / TOTAL_TIME;

export const meanOf = (values) => sum(values) / values.length;

/** With the divisor n, as maximum likelihood has it. */
export function varianceOf(values) {
  const centre = meanOf(values);
  return meanOf(values.map((value) => (value - centre) ** 2));
}
