// npm run sweep -- [SAMPLES] [CAUSES] [FAMILY]: every family at n = 10, 50 and 500, with 0%, 50% and 95% censoring.
import { FAMILIES, sweepOnce } from "../test/support/sweep.mjs";

const [samples = 20, causes = 1] = process.argv.slice(2, 4).map(Number);
const only = process.argv[4];
const table = {};
for (const family of only ? [only] : FAMILIES) {
  const row = (table[family] = {
    fits: 0,
    converged: 0,
    boundary: 0,
    failed: 0,
    nan: 0,
    belowTruth: 0,
    belowSearch: 0,
    profileLost: 0,
  });
  for (const n of [10, 50, 500]) {
    for (const censoring of [0, 0.5, 0.95]) {
      for (let index = 0; index < samples; index++) {
        const { status, faults, found, best } = sweepOnce(family, n, censoring, index, { causes });
        row.fits++;
        for (const name of new Set([status, ...faults])) row[name]++;
        if (faults.length > 0) {
          console.log(
            `${family} n=${n} censoring=${censoring} #${index}: ${status}, ${faults.join(" ")} (${found} against ${best})`,
          );
        }
      }
    }
  }
}
const rows = Object.values(table);
const all = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.reduce((sum, row) => sum + row[key], 0)]));
console.table({ ...table, all });
process.exitCode = Number(all.failed + all.nan + all.belowTruth + all.belowSearch > 0);
