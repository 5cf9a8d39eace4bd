// Small dense symmetric matrices, stored by rows. Written out because they run in the hottest loops, without allocating.

/** Writes L with LLᵀ = A. Gives the smallest pivot as a share of its diagonal entry, or 0 if A is not positive definite. */
export function cholesky(a: Float64Array, n: number, lower: Float64Array): number {
  let smallest = 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * n + j];
      for (let k = 0; k < j; k++) rest -= lower[i * n + k] * lower[j * n + k];
      if (j < i) {
        lower[i * n + j] = rest / lower[j * n + j];
        continue;
      }
      if (!(rest > 0 && rest < Infinity)) return 0;
      lower[i * n + i] = Math.sqrt(rest);
      smallest = Math.min(smallest, rest / a[i * n + i]);
    }
  }
  return smallest;
}

/** Overwrites b with L⁻¹b. */
export function forwardSolve(lower: Float64Array, n: number, b: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= lower[i * n + k] * b[k];
    b[i] = rest / lower[i * n + i];
  }
}

/** Overwrites b with (LLᵀ)⁻¹b. */
export function choleskySolve(lower: Float64Array, n: number, b: Float64Array): void {
  forwardSolve(lower, n, b);
  for (let i = n - 1; i >= 0; i--) {
    let rest = b[i];
    for (let k = i + 1; k < n; k++) rest -= lower[k * n + i] * b[k];
    b[i] = rest / lower[i * n + i];
  }
}

export function choleskyInverse(lower: Float64Array, n: number, inverse: Float64Array, scratch: Float64Array): void {
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) scratch[i] = i === j ? 1 : 0;
    choleskySolve(lower, n, scratch);
    for (let i = 0; i < n; i++) inverse[i * n + j] = scratch[i];
  }
}

/** out = centre + scale · L z */
export function transform(
  lower: Float64Array,
  z: Float64Array,
  centre: Float64Array,
  scale: number,
  out: Float64Array,
): void {
  const n = z.length;
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let k = 0; k <= i; k++) total += lower[i * n + k] * z[k];
    out[i] = centre[i] + scale * total;
  }
}

/**
 * Jacobi's method, which keeps small eigenvalues accurate beside huge ones. Leaves the eigenvalues on the diagonal of `a`,
 * and the eigenvectors in the columns of `vectors`.
 */
export function diagonalise(a: Float64Array, n: number, vectors: Float64Array): void {
  for (let i = 0; i < n * n; i++) vectors[i] = i % (n + 1) === 0 ? 1 : 0;
  for (let sweep = 0, turned = true; turned && sweep < 40; sweep++) {
    turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const off = a[p * n + q];
        const pp = a[p * n + p];
        const qq = a[q * n + q];
        if (!(Math.abs(off) > 1e-16 * Math.sqrt(Math.abs(pp)) * Math.sqrt(Math.abs(qq)))) continue;
        turned = true;
        const ratio = (qq - pp) / (2 * off);
        const t = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const c = 1 / Math.sqrt(1 + t * t);
        const s = t * c;
        for (let k = 0; k < n; k++) {
          const kp = a[k * n + p];
          const kq = a[k * n + q];
          const vp = vectors[k * n + p];
          const vq = vectors[k * n + q];
          vectors[k * n + p] = c * vp - s * vq;
          vectors[k * n + q] = s * vp + c * vq;
          if (k === p || k === q) continue;
          a[k * n + p] = a[p * n + k] = c * kp - s * kq;
          a[k * n + q] = a[q * n + k] = s * kp + c * kq;
        }
        a[p * n + p] = pp - t * off;
        a[q * n + q] = qq + t * off;
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
}

/** aᵀ M b */
export function bilinear(a: ArrayLike<number>, matrix: Float64Array, b: ArrayLike<number>): number {
  const n = a.length;
  let total = 0;
  for (let i = 0; i < n; i++) {
    if (a[i] !== 0) for (let j = 0; j < n; j++) total += a[i] * matrix[i * n + j] * b[j];
  }
  return total;
}

/** (XᵀX)⁻¹Xᵀ by rows, or nothing when the columns of X do not vary independently. */
export function leastSquaresWeights(design: readonly (readonly number[])[]): number[][] | undefined {
  const n = design[0].length;
  const gram = new Float64Array(n * n);
  const lower = new Float64Array(n * n);
  for (const row of design) for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) gram[i * n + j] += row[i] * row[j];
  if (cholesky(gram, n, lower) < 1e-11) return undefined;
  const solved = design.map((row) => {
    const b = Float64Array.from(row);
    choleskySolve(lower, n, b);
    return b;
  });
  return Array.from({ length: n }, (_, i) => solved.map((b) => b[i]));
}

/** Solves a square system by elimination with partial pivoting. */
export function solveSquare(matrix: readonly (readonly number[])[], right: readonly number[]): Float64Array {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  const n = rows.length;
  for (let c = 0; c < n; c++) {
    const pivot = rows.reduce((best, row, r) => (r > c && Math.abs(row[c]) > Math.abs(rows[best][c]) ? r : best), c);
    [rows[c], rows[pivot]] = [rows[pivot], rows[c]];
    for (const row of rows) {
      const factor = row === rows[c] ? 0 : row[c] / rows[c][c];
      if (factor !== 0) for (let k = c; k <= n; k++) row[k] -= factor * rows[c][k];
    }
  }
  return Float64Array.from(rows, (row, i) => row[n] / row[i]);
}
