import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { columnChoiceOf } from "../../server/src/host/commands/exporting";
import { crisk, scratch, SIMULATION } from "../support/cli";

const STUDY = `distribution { life ~ weibull }
data { failures = 1, 2, 3, 5, 8 }
fit { goodness_replicates = 0; calibration_replicates = 0 }`;

const tableIn = (folder, name) => readFileSync(join(folder, "out/tables", name), "utf8");

it("keeps the chosen columns in LaTeX and Markdown, and all of them in CSV", () => {
  const folder = scratch({ "s.crisk": STUDY });
  const { status } = crisk(folder, "run", "s.crisk", "--out", "out", "--columns", "parameters=estimate,profile");

  expect(status).toBe(0);
  expect(tableIn(folder, "parameters.md")).toContain("| Parameter | Estimate | 95% interval profile |\n");
  expect(tableIn(folder, "parameters.tex")).toContain("\\begin{tabular}{lrc}");
  expect(tableIn(folder, "parameters.csv")).toContain("Std. error");
});

it("tells a wrong heading, and still writes the export", () => {
  const folder = scratch({ "s.crisk": STUDY });
  const { status, stderr } = crisk(folder, "run", "s.crisk", "--out", "out", "--columns", "parameters=mean");

  expect(status).toBe(2);
  expect(stderr).toMatch(/no heading mean.\n {2}It has Parameter, Estimate/);
  expect(tableIn(folder, "parameters.md")).toContain("Std. error");
});

it("chooses the columns of merged shards", () => {
  const folder = scratch({ "s.crisk": SIMULATION });
  crisk(folder, "run", "s.crisk", "--out", "out", "--shard", "1/1");
  crisk(folder, "merge", "out", "--columns", "simulation-bias-mse=MSE");

  expect(tableIn(folder, "simulation-bias-mse.md")).toContain("| R | Quantity | MLE MSE |\n");
});

it("splits headings at the commas outside brackets", () => {
  expect(columnChoiceOf("covariance=lambda[1,303], beta")?.headings).toEqual(["lambda[1,303]", "beta"]);
  expect(["parameters", "parameters=", "parameters=a,,b"].map(columnChoiceOf)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
