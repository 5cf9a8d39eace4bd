import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { crisk, scratch, SIMULATION } from "../../support/cli";
import { outputOf } from "../../support/programs";

const ONE = '"[50%_a]"';
const OTHER = '"\\input{x} β Öl ø износ"';
const HOSTILE_NAMES = `title = "\\\\end{document} ^~ & $ 磨损"
distribution { ${ONE}, ${OTHER} ~ weibull }
data { failures = (1, ${ONE}), (2, ${ONE}), (3, ${OTHER}), (4, ?), (5, ${OTHER}), (6, 0) }
bayes { eta, beta ~ gamma(2, 1) }
fit { calibration_replicates = 0 }`;

/** More rows than a page holds, and more methods than its width does. */
const LONG_AND_WIDE = `distribution { 1, 2 ~ weibull }
scheme type_2 { n = 40; m = 30 }
bootstrap { replicates = 20 }
simulate { eta = 1e8; beta = 2; replicates = 3; vary[n] = 40, 50, 60, 70; vary[m] = 20, 25, 30, 35 }`;

/** An analyst's own paper, which takes in each exported table. */
function paperWithTablesOf(out) {
  const tables = readdirSync(join(out, "tables")).filter((name) => name.endsWith(".tex"));
  const inputs = tables.map((name) => `\\input{tables/${name}}\\clearpage`).join("\n");
  return `\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}${inputs}\\end{document}`;
}

it.each([
  ["a simulation", SIMULATION],
  ["long and wide tables", LONG_AND_WIDE],
  ["hostile names", HOSTILE_NAMES],
])("exports LaTeX that compiles and fits the page, for %s", (_, study) => {
  const folder = scratch({ "s.crisk": study });
  const out = join(folder, "out");
  crisk(folder, "run", "s.crisk", "--out", "out");
  writeFileSync(join(out, "paper.tex"), paperWithTablesOf(out));

  for (const name of ["tables", "paper"]) {
    const log = outputOf(out, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", `${name}.tex`);
    expect(log).toContain(`Output written on ${name}.pdf`);
    expect(log).not.toMatch(/Overfull|Float too large|multiply defined/);
  }
});
