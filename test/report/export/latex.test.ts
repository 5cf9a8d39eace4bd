import { expect, test } from "vitest";
import { number, text } from "../../../server/src/report/columns";
import { numberCell } from "../../../server/src/report/digits";
import { latexDocument, tableLatex } from "../../../server/src/report/export/latex";
import { exportedTables } from "../../../server/src/report/export/files";
import { reportOf } from "../../../server/src/run/report";
import { ESTIMATES, tableSaying } from "../../support/report";
import { listed, run, uniforms } from "../../support/study";

const upTo = (length) => Array.from({ length }, (_, k) => k);

/** Each cell holds a number of its own. */
const simulated = (designs, quantities, methods) => ({
  id: "simulated",
  title: "Simulated",
  columns: [text("n"), text("Quantity"), ...upTo(methods).map((k) => number("bias", `method ${k}`))],
  rows: upTo(designs * quantities).map((r) => [
    `design${Math.floor(r / quantities)}`,
    `q${r % quantities}`,
    ...upTo(methods).map((k) => numberCell(100 + r + (k + 1) / 1000, 6)),
  ]),
  notes: ["A note."],
});

async function latexOf(study, id) {
  const tables = exportedTables(reportOf(await run(study), "my pumps.crisk"));
  return tableLatex(tables.find((table) => table.id === id));
}

const PUMPS = `title = "Pumps, beta series"
time_unit = "hours"
digits = 2
distribution { 1, beta ~ exponential }
${listed([
  [1, 1],
  [2, 1],
  [4, "beta"],
  [5, 0],
])}`;

test("a group's heading spans its columns, with a rule under it", () => {
  const lines = tableLatex(ESTIMATES).split("\n");

  expect(lines).toContain(String.raw`\multicolumn{2}{c}{} & \multicolumn{2}{c}{95\%} \\`);
  expect(lines).toContain(String.raw`\cmidrule(lr){3-4}`);
});

test("a caption names the data and the model, and a label the study and the table", async () => {
  const lines = (await latexOf(PUMPS, "parameters")).split("\n");

  expect(lines).toContain(
    "\\caption{Maximum-likelihood estimates of the parameters. " +
      "Pumps, beta series: 4 units, 3 failures, times in hours. " +
      "Model: exponential lives for 2 independent causes.}",
  );
  expect(lines).toContain(String.raw`\label{tab:my-pumps:parameters}`);
});

test("a parameter is a symbol with its cause below, to the study's digits", async () => {
  const latex = await latexOf(PUMPS, "parameters");

  // 2 failures and 1 failure in 12 hours on test.
  expect(latex).toContain(String.raw`$\lambda_{1}$ & 0.17\phantom{0} &`);
  expect(latex).toContain(String.raw`$\lambda_{\mathrm{beta}}$ & 0.083 &`);
});

test("the covariance has symbols on both sides, and λ²/r on its diagonal", async () => {
  const latex = await latexOf(PUMPS, "covariance");

  expect(latex).toContain(String.raw`Parameter & \multicolumn{1}{c}{$\lambda_{1}$}`);
  expect(latex).toContain(String.raw`$\lambda_{1}$ & 0.014 &`);
});

test("a cause with a Greek letter's name stays a word", async () => {
  expect(await latexOf(PUMPS, "data")).not.toContain("\\beta");
});

test("a long table goes on under the same number, with one label and its notes at the end", () => {
  const floats = tableLatex(simulated(12, 5, 2))
    .split("\\begin{table}")
    .slice(1);

  expect(floats.map((float) => float.includes("\\label"))).toEqual([true, false]);
  expect(floats.map((float) => float.includes("A note."))).toEqual([false, true]);
  expect(floats[1]).toContain("\\addtocounter{table}{-1}\n\\caption[]{Simulated (continued).}");
});

test("however a table is split, each number is printed once, and each part starts by naming its design", () => {
  const next = uniforms(5);
  const upToAbout = (most) => 1 + Math.floor(next() * most);
  for (let trial = 0; trial < 30; trial++) {
    const table = simulated(upToAbout(8), upToAbout(60), upToAbout(25));
    const latex = tableLatex(table);

    const numbers = table.rows.flatMap((row) => row.slice(2).map((cell) => cell.text));
    expect(latex.match(/\d{3}\.\d{3}/g).sort()).toEqual(numbers.sort());
    for (const part of latex.split("\\midrule\n").slice(1)) expect(part.split("\n")[0]).toContain("design");
  }
});

test("a file says which engine its text needs, only where pdflatex will not do", () => {
  expect(tableLatex(tableSaying("износ"))).toMatch(/^% .*needs xelatex or lualatex/m);
  expect(latexDocument("износ", "", [])).toMatch(/^% !TEX program = xelatex/);
  expect(latexDocument("Öl", "", [tableSaying("Öl")])).not.toContain("xelatex");
});

test("a user's text is no command anywhere in a document", () => {
  const mine = String.raw`eta[\mine{x}] \mine{x}`;
  const study = { stem: mine, title: mine, sample: mine, model: mine, symbols: ["eta"], spellings: { x: mine } };
  const latex = latexDocument(mine, mine, [{ ...tableSaying(mine), id: mine, study }]);

  expect(latex).not.toContain("\\mine");
  expect(latex).toContain(String.raw`\textbackslash{}mine\{x\}`);
});
