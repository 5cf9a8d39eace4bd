// Tables that compare models.
import type { Outcome, TestResult } from "../../api/results";
import { number, text } from "../../report/columns";
import { countCell, fixedCell, pCell } from "../../report/digits";
import type { Table } from "../../report/document";

export function testsTable({ tests, stress }: Outcome): Table[] {
  const lines: [string, TestResult][] = [
    ...Object.entries(tests ?? {}),
    ...(stress?.relation
      ? [["The stress relation, against free levels", stress.relation] as [string, TestResult]]
      : []),
  ];
  return lines.length === 0
    ? []
    : [
        {
          id: "tests",
          title: "Likelihood-ratio tests",
          columns: [text("Hypothesis"), number("Statistic"), number("df"), number("p")],
          rows: lines.map(([name, { statistic, df, p }]) => [name, fixedCell(statistic, 3), countCell(df), pCell(p)]),
          notes: ["A small p speaks against the hypothesis."],
        },
      ];
}

export function comparisonTable({ comparison }: Outcome): Table[] {
  const lines = Object.entries(comparison ?? {}).sort(([, a], [, b]) => a.rank - b.rank);
  return lines.length === 0
    ? []
    : [
        {
          id: "comparison",
          title: "Families ranked by AIC",
          columns: [
            number("Rank"),
            text("Family"),
            number("Parameters"),
            number("Log-likelihood"),
            number("AIC"),
            number("Above best"),
            number("AICc"),
            number("BIC"),
            text("Fit"),
          ],
          rows: lines.map(([name, { rank, parameters, log_likelihood, aic, aicc, bic, status }]) => [
            countCell(rank),
            name,
            countCell(parameters),
            ...[log_likelihood, aic, aic - lines[0][1].aic, aicc, bic].map((value) => fixedCell(value, 2)),
            status === "converged" ? "" : status === "boundary" ? "no maximum" : "failed",
          ]),
          notes: ["Each family is used for every cause, with nothing shared. Differences in AIC under 2 mean little."],
        },
      ];
}
