// npm run sweep -- [SAMPLES] [CAUSES] [FAMILY]: the first sixteen families at n = 10, 50 and 500.
// npm run sweep -- [SAMPLES] field [FAMILY]: the later ones, and those built from others, at n = 10 to 1,000.
import { FIELD_FAMILIES, sweepFieldOnce } from "../test/support/sweep-field.mjs";
import { FAMILIES, sweepOnce } from "../test/support/sweep.mjs";

const isField = process.argv[3] === "field";
const SIZES = isField ? [10, 30, 100, 1000] : [10, 50, 500];
const CENSORED_SHARES = isField ? [0, 0.5] : [0, 0.5, 0.95];
/** The faults that fail the sweep. */
const FATAL = ["failed", "nan", isField ? "spike" : "belowTruth", "belowSearch"];
const COLUMNS = ["fits", "converged", "boundary", ...FATAL, "profileLost"];

const sweep = isField ? sweepFieldOnce : sweepOnce;

const rowOf = (count) => Object.fromEntries(COLUMNS.map((column) => [column, count(column)]));

/** Prints each faulty fit, and gives the counts. */
function sweepFamily(family, samples, causes) {
  const row = rowOf(() => 0);
  for (const n of SIZES) {
    for (const censoring of CENSORED_SHARES) {
      for (let index = 0; index < samples; index++) {
        const { status, faults, found, best } = sweep(family, n, censoring, index, { causes });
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
const everyFamily = isField ? FIELD_FAMILIES : FAMILIES;
const families = process.argv[4] ? [process.argv[4]] : everyFamily;

const table = Object.fromEntries(families.map((family) => [family, sweepFamily(family, samples, causes)]));
const all = rowOf((column) => Object.values(table).reduce((sum, row) => sum + row[column], 0));

console.table({ ...table, all });
process.exitCode = FATAL.some((fault) => all[fault] > 0) ? 1 : 0;
