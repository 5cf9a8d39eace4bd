// The table of goodness of fit.
import type { Distances, Goodness } from "../../api/results";
import { counted } from "../../language/problems";
import { number, text } from "../../report/columns";
import { numberCell, pCell, show } from "../../report/digits";
import type { Table } from "../../report/document";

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
