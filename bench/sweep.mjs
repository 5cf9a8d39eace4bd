// npm run sweep -- [SAMPLES] [CAUSES] [FAMILY]: every family at n = 10, 50 and 500, with 0%, 50% and 95% censoring.
import { FAMILIES, sweepOnce } from "../test/support/sweep.mjs";

const SIZES = [10, 50, 500];
const CENSORED_SHARES = [0, 0.5, 0.95];
/** The faults that fail the sweep. */
const FATAL = ["failed", "nan", "belowTruth", "belowSearch"];
const COLUMNS = ["fits", "converged", "boundary", ...FATAL, "profileLost"];

const rowOf = (count) => Object.fromEntries(COLUMNS.map((column) => [column, count(column)]));

/** Prints each faulty fit, and gives the counts. */
function sweepFamily(family, samples, causes) {
  const row = rowOf(() => 0);
  for (const n of SIZES) {
    for (const censoring of CENSORED_SHARES) {
      for (let index = 0; index < samples; index++) {
        const { status, faults, found, best } = sweepOnce(family, n, censoring, index, { causes });
        for (const column of new Set(["fits", status, ...faults])) row[column]++;
        if (faults.length === 0) continue;

        const sample = `${family} n=${n} censoring=${censoring} #${index}`;
        console.log(`${sample}: ${status}, ${faults.join(" ")} (${found} against ${best})`);
      }
    }
  }
  return row;
}

const [samples = 20, causes = 1] = process.argv.slice(2, 4).map(Number);
const families = process.argv[4] ? [process.argv[4]] : FAMILIES;

const table = Object.fromEntries(families.map((family) => [family, sweepFamily(family, samples, causes)]));
const all = rowOf((column) => Object.values(table).reduce((sum, row) => sum + row[column], 0));

console.table({ ...table, all });
process.exitCode = FATAL.some((fault) => all[fault] > 0) ? 1 : 0;
