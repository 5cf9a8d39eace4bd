import { expect, test } from "vitest";
import { latexText } from "../../../server/src/report/export/latex-text";

test.each([
  ["5% & #1_a $", String.raw`5\% \& \#1\_a \$`],
  ["a^b", String.raw`a\textasciicircum{}b`],
  ["eta[1]", "eta{[}1{]}"],
  ["Öl, façade", String.raw`\"{O}l, fa\c{c}ade`],
  ["β Σ Ω ς", String.raw`$\beta$ $\Sigma$ $\Omega$ $\varsigma$`],
  ["85 °C", String.raw`85 $^\circ$C`],
  ["軸", "(U+8EF8)"],
  ["a\n\nb", "a b"],
])("%j is written as %s", (text, latex) => {
  expect(latexText(text)).toBe(latex);
});
