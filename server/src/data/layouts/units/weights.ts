// Weights: whether a column so headed holds them, and whether they claim more than the data know.
import { counted, plain } from "../../../language/wording";
import { ignoring, roleChoice } from "../../columns/role-choices";
import type { Source } from "../../columns/roles";
import { fixesAdding, type Caution } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { Rows } from "../../rows";
import type { LayoutInput } from "../layout";

/** Weights that average more than this narrow the intervals by over a quarter. */
const MOST_MEAN_WEIGHT = 2;

function guessedWeights({ table, block }: LayoutInput, column: number): Caution {
  const header = table.headers[column];
  const choices = [roleChoice("weight", header), ignoring(header)];
  return {
    code: "guessed-weight",
    message:
      `${header} was read as each row's weight in the likelihood.\n` +
      `If it is, confirm with ${choices[0].setting}; if it is what the unit weighs, add ${choices[1].setting}.`,
    at: placeOf(table.grid, table.headerRow, column),
    fixes: fixesAdding(choices, block),
  };
}

function heavyWeights({ table }: LayoutInput, rows: Rows, column: number): Caution[] {
  let failures = 0;
  let weight = 0;
  for (let i = 0; i < rows.length; i++) {
    if (rows.causes[i] === 0) continue;
    failures += rows.count[i];
    weight += rows.count[i] * (rows.weight?.[i] ?? 1);
  }
  if (!(weight > MOST_MEAN_WEIGHT * failures)) return [];

  const message =
    `With these weights ${counted(failures, "failure")} count as ${plain(weight, 3)}, ` +
    "and the intervals are as narrow as for so many.\n" +
    "If the weights are numbers of units, use count. If they come from sampling, " +
    "use a bootstrap with method = resample, " +
    "or divide them by their mean.";
  return [{ code: "heavy-weights", message, at: placeOf(table.grid, table.headerRow, column) }];
}

export function cautionsOnWeights(input: LayoutInput, source: Source | undefined, rows: Rows): Caution[] {
  if (!source) return [];

  const isGuessed = source.column !== undefined && !input.block.roles.has("weight");
  return isGuessed ? [guessedWeights(input, source.column ?? 0)] : heavyWeights(input, rows, source.column ?? 0);
}
