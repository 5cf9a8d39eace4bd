// The mean and covariance of draws of several coordinates, stored one draw after another.

export interface Moments {
  centre: Float64Array;
  covariance: Float64Array;
}

/** The covariance is shrunk toward `guess`, as if that came from a few more draws. `total` sums the weights. */
export function moments(draws: Float64Array, guess: Float64Array, weights?: Float64Array): Moments & { total: number } {
  const n = Math.round(Math.sqrt(guess.length));
  const count = draws.length / n;

  const centre = new Float64Array(n);
  let total = 0;
  for (let d = 0; d < count; d++) {
    const weight = weights ? weights[d] : 1;
    total += weight;
    for (let i = 0; i < n; i++) centre[i] += weight * draws[d * n + i];
  }
  for (let i = 0; i < n; i++) centre[i] /= total;

  const products = new Float64Array(n * n);
  for (let d = 0; d < count; d++) {
    const weight = weights ? weights[d] : 1;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        products[i * n + j] += weight * (draws[d * n + i] - centre[i]) * (draws[d * n + j] - centre[j]);
      }
    }
  }

  const weightOfGuess = n + 3;
  const covariance = products.map((sum, k) => (sum + weightOfGuess * guess[k]) / (total + weightOfGuess));
  return { centre, covariance, total };
}
