// Small matrices whose factors and inverses are known.
import { expect, it } from "vitest";
import { cholesky, choleskyInverse, diagonalise, leastSquaresWeights, solveSquare } from "../../server/src/math/linear";
import { expectWithin } from "../support/study";

/** Its eigenvalues are 2 − √2, 2 and 2 + √2. */
const secondDifferences = () => Float64Array.of(2, -1, 0, -1, 2, -1, 0, -1, 2);

const expectEntries = (got, wanted) => wanted.forEach((entry, k) => expectWithin(got[k], entry, 1e-13));

it("inverts a positive definite matrix", () => {
  const lower = new Float64Array(9);
  const inverse = new Float64Array(9);
  cholesky(secondDifferences(), 3, lower);
  choleskyInverse(lower, 3, inverse, new Float64Array(3));

  expectEntries(inverse, [0.75, 0.5, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.75]);
});

it("gives no pivot for a matrix that is not positive definite", () => {
  expect(cholesky(Float64Array.of(1, 2, 2, 1), 2, new Float64Array(4))).toBe(0);
});

it("finds eigenvalues", () => {
  const matrix = secondDifferences();
  diagonalise(matrix, 3, new Float64Array(9));

  expectEntries(Float64Array.of(matrix[0], matrix[4], matrix[8]).sort(), [2 - Math.SQRT2, 2, 2 + Math.SQRT2]);
});

it("gives the least-squares weights of a line", () => {
  const [intercept, slope] = leastSquaresWeights([-1, 0, 1].map((x) => [1, x]));

  expectEntries(intercept, [1 / 3, 1 / 3, 1 / 3]);
  expectEntries(slope, [-0.5, 0, 0.5]);
});

it("gives no weights for columns that vary together", () => {
  expect(leastSquaresWeights([1, 2, 3].map((x) => [x, 2 * x]))).toBeUndefined();
});

it("solves a system whose first pivot is zero", () => {
  const matrix = [
    [0, 2],
    [3, 1],
  ];

  expectEntries(solveSquare(matrix, [4, 5]), [1, 2]);
});
