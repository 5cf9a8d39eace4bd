// Draws samples from the product's simulator.
import { Rows } from "../../server/src/data/rows";
import { Random, subkey } from "../../server/src/math/random";
import { pointOf } from "../../server/src/models/lifetime/given-values";
import { uniformMasking } from "../../server/src/models/lifetime/masking";
import { Simulator } from "../../server/src/models/lifetime/simulator";
import { planOf } from "../../server/src/plans/from-scheme";
import { checkedStudy } from "./study";

export function listOf(rows) {
  return Array.from({ length: rows.length }, (_, i) => ({
    time: rows.time[i],
    causes: rows.causes[i],
    count: rows.count[i],
    level: rows.level[i],
  }));
}

/** Rows from records like those of `listOf`. */
export function rowsOf(list) {
  const rows = new Rows();
  for (const { time, causes = 1, count = 1, level = 0 } of list) rows.add(time, causes, count, level);
  return rows;
}

/** A function that runs the study's one plan anew, with the parameters at `truth`. */
export function simulatedTests(blocks, truth, masking) {
  const values = Object.entries(truth);
  const text = `${blocks}\nsimulate { ${values.map(([name, value]) => `${name} = ${value}`).join("; ")} }`;
  const { model, study, problems } = checkedStudy(text);
  const plan = planOf(study.schemes[0], text, problems);

  const simulator = new Simulator(model, pointOf(model, new Map(values)), [plan], masking ?? uniformMasking(model, 0));
  const random = new Random(subkey(1, text));
  const rows = new Rows();
  return () => {
    simulator.draw(random, rows);
    return { stop: simulator.stops[0].time, rows: listOf(rows) };
  };
}
