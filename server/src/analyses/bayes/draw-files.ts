// The posterior draws of each block, as files of an export.
import type { Quantity } from "../../models/quantity";
import { numbersCsv, type ExportedFile } from "../../report/export/files";
import type { Draws } from "./draws";
import type { SampledPosterior } from "./summary";

const LONGEST_NAME = 60;

/** Blocks whose names differ only in case would share a file on Windows, so the later ones are numbered. */
function pathOf(blocks: readonly SampledPosterior[], index: number): string {
  const { name } = blocks[index].options;
  const firstAlike = blocks.findIndex((other) => other.options.name.toLowerCase() === name.toLowerCase());
  const suffix = firstAlike < index ? `-${index + 1}` : "";
  return `draws/bayes-${name.slice(0, LONGEST_NAME)}${suffix}.csv`;
}

function drawsCsv({ values, weights }: Draws, perChain: number, quantities: readonly Quantity[]): string {
  const head = ["chain", "draw", ...(weights ? ["weight"] : []), ...quantities.map(({ name }) => name)];
  const columns = weights ? [weights, ...values] : values;
  const row = (i: number): number[] => [
    Math.floor(i / perChain) + 1,
    (i % perChain) + 1,
    ...columns.map((column) => column[i]),
  ];
  return numbersCsv(head, values[0].length, row);
}

export function* drawFiles(
  blocks: readonly SampledPosterior[],
  quantities: readonly Quantity[],
): Generator<ExportedFile> {
  for (const [index, { options, draws }] of blocks.entries()) {
    if (draws) yield [pathOf(blocks, index), drawsCsv(draws, options.draws, quantities)];
  }
}
