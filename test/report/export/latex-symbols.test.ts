import { expect, test } from "vitest";
import { latexNumbers, latexProse, withPointsAligned } from "../../../server/src/report/export/latex-symbols";

const NOTATION = {
  symbols: ["alpha", "beta", "lambda", "slope", "relative_risk", "b10", "T2", "a", "copula.theta"],
  spellings: { inverse_weibull: "inverse Weibull" },
};

test.each([
  ["alpha[1]", String.raw`$\alpha_{1}$`],
  ["lambda[2,303]", String.raw`$\lambda_{2,303}$`],
  ["beta[wear]", String.raw`$\beta_{\mathrm{wear}}$`],
  ["beta[seal_leak]", String.raw`$\beta_{\mbox{\scriptsize seal\_leak}}$`],
  ["beta[leak_at_the_outer_flange]", String.raw`$\beta$ (leak at the outer flange)`],
  ["beta[[a]]", String.raw`$\beta_{\mbox{\scriptsize {[}a{]}}}$`],
  ["relative_risk[1]", "relative risk$_{1}$"],
  ["b10 and T2", "$B_{10}$ and $T_{2}$"],
  ["copula.theta", String.raw`copula $\theta$`],
  ["beta ~ beta(2, 1)", String.raw`$\beta$ $\sim$ beta(2, 1)`],
  ["a small p, with a = -2e-5", String.raw`a small $p$, with $a$ = $-2\times 10^{-5}$`],
  ["inverse_weibull", "inverse Weibull"],
  ["alphabet, gamma, line3e2, type-1, constructor", "alphabet, gamma, line3e2, type-1, constructor"],
])("the words %j are set as %s", (text, latex) => {
  expect(latexProse(text, NOTATION)).toBe(latex);
});

test("where no name is a symbol, a label that looks like a number stays as it is", () => {
  expect(latexProse("3e2 p -1", { symbols: [], spellings: {} })).toBe("3e2 p -1");
});

test.each([
  ["−0.25", "number", "$-0.25$"],
  ["1,608", "number", "1608"],
  ["1,440,096", "number", String.raw`1\,440\,096`],
  ["< 0.0001", "number", "$< 0.0001$"],
  ["3.3%", "number", String.raw`3.3\%`],
  ["–", "interval", "--"],
  ["1.000e-5 to ∞", "interval", String.raw`($1.000\times 10^{-5}$, $\infty$)`],
  ["−∞ to 25,300", "interval", String.raw`($-\infty$, 25\,300)`],
  ["2.1e8 (3e7)", "estimate", String.raw`$2.1\times 10^{8}$ ($3\times 10^{7}$)`],
])("the numbers %j, in a column of kind %s, are set as %s", (text, kind, latex) => {
  expect(latexNumbers(text, kind)).toBe(latex);
});

test("a column's decimal points line up", () => {
  const column = withPointsAligned(["12", "0.5", "0.125"]).map((text) => latexNumbers(text, "number"));
  expect(column).toEqual([String.raw`12\phantom{.000}`, String.raw`0.5\phantom{00}`, "0.125"]);
});
