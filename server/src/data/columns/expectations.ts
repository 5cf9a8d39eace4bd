// The headers and labels that a study expects in its data.
import type { DataBlock } from "../../language/study";
import { folded } from "../../language/syntax";
import type { Expectations, Recognise } from "../formats/header";
import type { Context } from "../reading";
import { leavesOf } from "./names";
import { roleOf } from "./synonyms";

const LONGEST_HEADER = 200;

export function expectationsOf(block: Partial<DataBlock>, context?: Context): Expectations {
  const { roles, keep = [], codes = [] } = block;
  const { variables = [], causes = [] } = context ?? {};

  const inFormulas = [...(roles?.values() ?? [])].flatMap(leavesOf);
  const headers = [...inFormulas, ...keep.map(({ column }) => column), ...variables].map(({ name }) => name);
  const labels = [...codes.flatMap((code) => code.labels), ...keep.flatMap(({ values }) => values)];
  const words = [...headers, ...labels.map(({ name }) => name), ...causes];
  return { words, namedHeaders: headers, recognise: recogniser(headers) };
}

/** It remembers its answers, since the same cells come up under each delimiter that is tried. */
function recogniser(namedHeaders: readonly string[]): Recognise {
  const named = new Set(namedHeaders.map(folded));
  const answers = new Map<string, boolean>();

  return (cell) => {
    if (cell.length > LONGEST_HEADER) return false;
    if (!answers.has(cell)) answers.set(cell, named.has(folded(cell)) || roleOf(cell) !== undefined);
    return answers.get(cell) === true;
  };
}
