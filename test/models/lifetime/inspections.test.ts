// Telling when units were inspected, and simulating those inspections again.
import { expect, it } from "vitest";
import { Rows } from "../../../server/src/data/rows";
import { inspectionsOf } from "../../../server/src/models/lifetime/inspections";
import { errors, expectNear, run, table } from "../../support/study";

const withBootstrap = (rows: string[]): string => `
  distribution { life ~ exponential }
  ${table(["after,time,count", ...rows])}
  bootstrap { method = parametric; replicates = 1500 }
  fit { intervals = wald; goodness_replicates = 0 }`;

it("fills a stretch with no failures with inspections like its neighbours", () => {
  const rows = new Rows();
  rows.add(20, 1, 1, 0, 10);
  rows.add(60, 1, 1, 0, 50);
  rows.add(80, 0, 9, 0);

  expect(inspectionsOf(rows, 1)).toEqual({
    kind: "readouts",
    times: [Float64Array.of(10, 20, 30, 40, 50, 60, 70, 80)],
  });
});

it("takes no removal for a readout, once a unit was removed between two", () => {
  const rows = new Rows();
  rows.add(3, 0, 1, 0);
  rows.add(14, 0, 1, 0);
  rows.add(20, 1, 1, 0, 10);
  rows.add(40, 0, 9, 0);

  expect(inspectionsOf(rows, 1)).toEqual({ kind: "readouts", times: [Float64Array.of(10, 20, 30, 40)] });
});

// At the rate log 2, a unit that is watched for a time t adds t² / (2^t − 1) to the information.
it.each([
  ["readouts", ["0,1,100", "1,2,50", "2,,50"], 200 + 100],
  ["readouts with removals at one", ["0,1,100", "1,,60", "1,2,20", "2,,20"], 200 + 40],
  ["readouts with removals just after one", ["0,1,100", "1.001,,60", "1,2,20", "2,,20"], 200 + 40],
  ["one inspection each", ["0,1,50", "1,,50", "0,2,75", "2,,25"], 100 + 400 / 3],
])("gives a parametric bootstrap the spread of %s", async (_, rows, information) => {
  const { bootstrap } = await run(withBootstrap(rows));

  expectNear(bootstrap.estimates.lambda.se, 1 / Math.sqrt(information), 0.07);
});

it("refuses a parametric bootstrap where the inspections cannot be known", () => {
  const [{ message }] = errors(withBootstrap(["0,2,3", "1,3,4", "3,,5"]));

  expect(message).toContain("the intervals overlap");
});
