// Made-up samples with no noise: the evenly spaced quantiles of a law.

/** `quantile` takes the share failed. */
export const quantilesOf = (quantile: (share: number) => number, n: number): number[] =>
  Array.from({ length: n }, (_, i) => quantile((i + 0.5) / n));

export const weibullQuantile = (eta: number, beta: number) => (share: number) =>
  eta * (-Math.log1p(-share)) ** (1 / beta);

export const loglogisticQuantile = (eta: number, beta: number) => (share: number) =>
  eta * (share / (1 - share)) ** (1 / beta);
