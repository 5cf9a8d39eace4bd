// The table of goodness of fit.
import type { Distances, Goodness } from "../../api/results";
import { counted } from "../../language/wording";
import { number, text } from "../../report/columns";
import { numberCell, pCell, show } from "../../report/digits";
import type { Cell, Column, Table } from "../../report/document";

const TESTS = [
  { key: "ks", name: "Kolmogorov–Smirnov" },
  { key: "ad", name: "Anderson–Darling" },
  { key: "cvm", name: "Cramér–von Mises" },
] as const;

const NOMINAL_NOTE = "The nominal p ignores that the parameters were fitted, so it is too large.";

/** What one row measures: the unit or a cause, over all the data or at one level. */
interface Subject {
  name: string;
  distances: Distances;
}

interface Measure {
  column: Column;
  cellOf(distances: Distances): Cell;
}

/** One table, or none where nothing could be measured. */
export function goodnessTables(goodness: Goodness): Table[] {
  const subjects = subjectsOf(goodness).filter(({ distances }) => !Number.isNaN(distances.ks.statistic));
  if (subjects.length === 0) return [];

  const hasBootstrap = goodness.replicates > 0;
  const hasNominal = subjects.some(({ distances }) => (distances.ks.p_nominal ?? NaN) >= 0);
  const measures = measuresOf(hasBootstrap, hasNominal);

  const notes: string[] = [];
  if (hasBootstrap) notes.push(bootstrapNote(goodness.replicates));
  if (hasNominal) notes.push(NOMINAL_NOTE);
  notes.push(...aloneNotes(goodness));

  const columns = [text("Of"), ...measures.map(({ column }) => column)];
  const rows = subjects.map(({ name, distances }) => [name, ...measures.map(({ cellOf }) => cellOf(distances))]);
  return [{ id: "goodness", title: "Goodness of fit", columns, rows, notes }];
}

function subjectsOf(goodness: Goodness): Subject[] {
  const { levels = {}, alone = {} } = goodness;
  return [
    ...unitAndCauses(goodness, ""),
    ...Object.entries(levels).flatMap(([level, distances]) => unitAndCauses(distances, ` at ${level}`)),
    ...Object.entries(alone).map(([cause, distances]) => ({ name: `${cause} alone`, distances })),
  ];
}

function unitAndCauses(unit: Distances & Pick<Goodness, "causes">, suffix: string): Subject[] {
  const causes = Object.entries(unit.causes ?? {});
  return [
    { name: `Unit${suffix}`, distances: unit },
    ...causes.map(([cause, distances]) => ({ name: `Cause ${cause}${suffix}`, distances })),
  ];
}

function measuresOf(hasBootstrap: boolean, hasNominal: boolean): Measure[] {
  const measures: Measure[] = [];
  for (const { key, name } of TESTS) {
    measures.push({ column: number("distance", name), cellOf: (row) => numberCell(row[key].statistic) });
    if (hasBootstrap) measures.push({ column: number("p", name), cellOf: (row) => pCell(row[key].p_bootstrap) });
    if (hasNominal && key === "ks") {
      measures.push({ column: number("nominal p", name), cellOf: (row) => pCell(row.ks.p_nominal) });
    }
  }
  return measures;
}

const bootstrapNote = (replicates: number): string =>
  `Each p comes from ${counted(replicates, "sample")} simulated from the fit and refitted. A small p means a poor fit.`;

function aloneNotes({ alone = {} }: Goodness): string[] {
  return Object.entries(alone).map(([cause, { estimates }]) => {
    const values = Object.entries(estimates).map(([parameter, value]) => `${parameter} = ${show(value)}`);
    return `${cause} alone: ${values.join(", ")}.`;
  });
}
