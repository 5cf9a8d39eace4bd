// Sorting a long column in buckets, against the language's own stable sort.
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { allocatorFor, withCrew } from "../../server/src/math/crew";
import { sortInto } from "../../server/src/math/large-sort";
import { uniforms } from "../support/study";

const LENGTH = 100_003;
const CREW = { workers: 3, crewFile: resolve("dist/crew-thread.js") };

const COLUMNS = {
  "spread over many powers of ten": (u) => 10 ** (40 * u - 20),
  "of both signs, with zeros and infinities": (u) => [0, -0, Infinity, -u, u][Math.floor(u * 1e6) % 5],
  "with five values only": (u) => Math.floor(5 * u),
  "that differ only in their last digits": (u) => 1000 + 1e-9 * u,
  "all equal": () => 7,
  "that fall": (_, i) => LENGTH - i,
};

it.each(Object.entries(COLUMNS))("orders values %s, ties as they came", async (_, valueAt) => {
  const uniform = uniforms(5);
  const values = Array.from({ length: LENGTH }, (_each, i) => valueAt(uniform(), i));
  const wanted = [...values.keys()].sort((a, b) => values[a] - values[b] || a - b);

  for (const crew of [{}, CREW]) {
    const { order, sorted } = await withCrew(crew, () => {
      const [column, target] = [0, 1].map(() => allocatorFor(LENGTH)(Float64Array, LENGTH));
      column.set(values);
      return { order: sortInto(column, target), sorted: target };
    });

    expect(wanted.findIndex((i, k) => order[k] !== i || sorted[k] !== values[i])).toBe(-1);
  }
});
