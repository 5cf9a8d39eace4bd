import { expect, test } from "vitest";
import { latexText } from "../../../server/src/report/export/latex-text";

test.each([
  ["5% & #1_a $", String.raw`5\% \& \#1\_a \$`],
  ["a^b", String.raw`a\textasciicircum{}b`],
  ["eta[1]", "eta{[}1{]}"],
  ["Öl, façade", String.raw`\"{O}l, fa\c{c}ade`],
  ["β Σ Ω ς", String.raw`$\beta$ $\Sigma$ $\Omega$ $\varsigma$`],
  ["85 °C", String.raw`85 $^\circ$C`],
  ["χ² ≥ 2", String.raw`$\chi$$^2$ $\ge$ 2`],
  ["軸", String.raw`\unicodetext{軸}{(U+8EF8)\allowbreak{}}`],
  ["ząb", String.raw`z\unicodetext{ą}{a}b`],
  ["ζωή", String.raw`\unicodetext{ζωή}{$\zeta$$\omega$$\eta$}`],
  ["}\u0301", String.raw`\unicodetext{\}${"\u0301"}}{\}(U+0301)\allowbreak{}}`],
  ["a\n\nb", "a b"],
])("%j is written as %s", (text, latex) => {
  expect(latexText(text)).toBe(latex);
});
