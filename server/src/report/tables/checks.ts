// Tables that check the model, and those that say what was read.
import { counted, listed, plain } from "../../language/problems";
import type { Counts, Distances, Goodness, Outcome, TestResult } from "../../api/results";
import { countCell, fixedCell, numberCell, pCell, show } from "../digits";
import type { Cell, Table } from "../document";
import { number, text } from "./estimates";

export function goodnessTable(goodness: Goodness): Table[] {
  const withCauses = (
    name: string,
    scope: Distances & Pick<Goodness, "causes">,
    suffix: string,
  ): [string, Distances][] => [
    [name + suffix, scope],
    ...Object.entries(scope.causes ?? {}).map(([cause, each]): [string, Distances] => [
      `Cause ${cause}${suffix}`,
      each,
    ]),
  ];
  const alone = Object.entries(goodness.alone ?? {});
  const lines = [
    ...withCauses("Unit", goodness, ""),
    ...Object.entries(goodness.levels ?? {}).flatMap(([level, scope]) => withCauses("Unit", scope, ` at ${level}`)),
    ...alone.map(([name, each]): [string, Distances] => [`${name} alone`, each]),
  ].filter(([, { ks }]) => !Number.isNaN(ks.statistic));
  const nominal = lines.some(([, { ks }]) => (ks.p_nominal ?? NaN) >= 0);
  const withP = goodness.replicates > 0;
  const tests = [
    ["ks", "Kolmogorov–Smirnov"],
    ["ad", "Anderson–Darling"],
    ["cvm", "Cramér–von Mises"],
  ] as const;
  return lines.length === 0
    ? []
    : [
        {
          id: "goodness",
          title: "Goodness of fit",
          columns: [
            text("Of"),
            ...tests.flatMap(([key, name]) => [
              number("distance", name),
              ...(withP ? [number("p", name)] : []),
              ...(key === "ks" && nominal ? [number("nominal p", name)] : []),
            ]),
          ],
          rows: lines.map(([name, each]) => [
            name,
            ...tests.flatMap(([key]) => [
              numberCell(each[key].statistic),
              ...(withP ? [pCell(each[key].p_bootstrap)] : []),
              ...(key === "ks" && nominal ? [pCell(each.ks.p_nominal)] : []),
            ]),
          ]),
          notes: [
            ...(withP
              ? [
                  `Each p comes from ${counted(goodness.replicates, "sample")} simulated from the fit and refitted. A small p means a poor fit.`,
                ]
              : []),
            ...(nominal ? ["The nominal p ignores that the parameters were fitted, so it is too large."] : []),
            ...alone.map(
              ([name, { estimates }]) =>
                `${name} alone: ${Object.entries(estimates)
                  .map(([parameter, value]) => `${parameter} = ${show(value)}`)
                  .join(", ")}.`,
            ),
          ],
        },
      ];
}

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

export function dataTables({ data, schemes = [] }: Outcome): Table[] {
  if (!data) return [];
  const causes = Object.keys(data.failures);
  const levels = Object.entries(data.levels ?? {});
  const masked = data.unknown > 0;
  const line = (name: string, { units, failures, unknown, censored }: Counts): Cell[] => [
    ...(levels.length > 0 ? [name] : []),
    ...[units, ...causes.map((cause) => failures[cause]), ...(masked ? [unknown] : []), censored].map(countCell),
  ];
  const ending = ({ stopped_by: by, stop }: (typeof schemes)[number]): string =>
    by === "n"
      ? `${plain(stop, 6)}, when no unit was left`
      : /^[km]$/.test(by)
        ? `${plain(stop, 6)}, the time of failure ${by}`
        : `${by} = ${plain(stop, 6)}`;
  const counts: Table = {
    id: "data",
    title: "Units",
    columns: [
      ...(levels.length > 0 ? [text("Stress")] : []),
      number("Units"),
      ...[...causes, ...(masked ? ["cause not known"] : [])].map((cause) => number(cause, "Failures")),
      number("Survivors"),
    ],
    rows: [...levels.map(([level, each]) => line(level, each)), line("All", data)],
    notes: schemes
      .slice(0, 12)
      .map(
        (scheme) =>
          `The ${scheme.type} test${scheme.level === undefined ? "" : ` at ${scheme.level}`} stopped at ${ending(scheme)}.`,
      ),
  };
  return [
    counts,
    ...data.read.map(({ source, rows, roles, labels, unused, notes }, b): Table => ({
      id: `reading-${b + 1}`,
      title: `Read from ${source}: ${counted(rows, "row")}`,
      columns: [text("Column"), text("Label"), text("Read as"), number("Units")],
      rows: labels.map(({ column, label, meaning, units }) => [column, label || "(empty)", meaning, countCell(units)]),
      notes: [
        ...(roles.length > 0 ? [`Roles: ${roles.map(({ role, from }) => `${role} from ${from}`).join("; ")}.`] : []),
        ...(unused.length > 0 ? [`Not used: ${listed(unused, 30)}.`] : []),
        ...notes,
      ],
    })),
  ];
}
