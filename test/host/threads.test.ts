import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { CLI, crisk, scratch } from "../support/cli";
import { FIT, printedJson } from "../support/host";
import { expectNear, sum, uniforms } from "../support/study";

const RANDOM = `${FIT}scheme complete { n = 21 }
bootstrap { replicates = 12000; intervals = bca }
bayes { eta, beta ~ lognormal(2, 3); draws = 12000 }
`;

describe("a study with random draws", () => {
  it("gives the same bytes from any number of workers, and others from another seed", () => {
    const folder = scratch({ "s.crisk": RANDOM, "other/s.crisk": `${RANDOM}seed = 2` });
    const printedWith = (workers) => crisk(folder, "run", "s.crisk", "--json", "--workers", workers).stdout;

    const alone = printedWith("1");
    expect(printedWith("3")).toBe(alone);
    expect(printedJson(folder, "run", "other/s.crisk").bootstrap).not.toEqual(JSON.parse(alone).bootstrap);
  });
});

describe("a table so large that threads share its loops", () => {
  const uniform = uniforms(11);
  const units = Array.from({ length: 150_000 }, () => {
    const entry = uniform() < 0.1 ? Math.round(100 * uniform()) : 0;
    const lives = [1000, 2000, 1500].map((mean) => -mean * Math.log(uniform()));
    const first = Math.min(...lives);
    const cause = ["a", "b", "censored"][lives.indexOf(first)];
    return { time: (entry + first + 0.001).toFixed(3), cause, entry, load: uniform().toFixed(2) };
  });
  const tableOf = (rows) => `time,cause,entry,load\n${rows.map((row) => Object.values(row).join()).join("\n")}`;
  const printedWith = (workers, study, rows) => {
    const folder = scratch({ "s.crisk": study, "t.csv": tableOf(rows) });
    return crisk(folder, "run", "s.crisk", "--json", "--workers", workers).stdout;
  };

  it("gives each exponential cause its failures over the time at risk", () => {
    const study = 'distribution { a, b ~ exponential }\ndata { file = "t.csv" }';

    const { estimates, fit } = JSON.parse(printedWith("3", study, units));

    const atRisk = sum(units.map(({ time, entry }) => time - entry));
    const failures = ["a", "b"].map((name) => units.filter(({ cause }) => cause === name).length);
    expectNear(estimates["lambda[a]"].mle, failures[0] / atRisk, 1e-8);
    expectNear(estimates["lambda[b]"].se, Math.sqrt(failures[1]) / atRisk, 1e-8);
    expectNear(fit.log_likelihood, sum(failures.map((count) => count * Math.log(count / atRisk) - count)), 1e-11);
  });

  it.each([
    ["two causes", 'distribution { a, b ~ weibull }\ndata { file = "t.csv" }', units],
    [
      "a covariate and masked causes",
      'distribution { a, b ~ weibull }\ndata { file = "t.csv" }\nstress { terms = load; use[load] = 0.5 }',
      units.map((unit, i) => (i % 5000 === 0 ? { ...unit, cause: "unknown" } : unit)),
    ],
  ])("gives the same bytes from any number of workers, with %s", (_, study, rows) => {
    const alone = printedWith("1", study, rows);

    expect(JSON.parse(alone).fit.status).toBe("converged");
    expect(printedWith("3", study, rows)).toBe(alone);
  });
});

describe("a large table", () => {
  const LIMITED = `const fs = require("node:fs");
    const read = fs.readFileSync;
    const limits = "Max address space         12288000000          unlimited            bytes";
    fs.readFileSync = (path, ...more) => (path === "/proc/self/limits" ? limits : read(path, ...more));`;
  const THREAD_STARTED = 9;

  it.each([
    ["starts a thread", "", THREAD_STARTED],
    ["starts none where addresses are limited, since that could end the process", LIMITED, 0],
  ])("%s", (_, setting, status) => {
    const spy = `require("node:worker_threads").Worker = function () { process.exit(${THREAD_STARTED}); };`;
    const times = Array.from({ length: 70_000 }, (_each, i) => `${i + 1},${i % 2}`);
    const study = 'distribution { life ~ exponential }\ndata { file = "t.csv" }\nfit { goodness_replicates = 0 }';
    const folder = scratch({ "s.crisk": study, "t.csv": `time,failed\n${times.join("\n")}`, "spy.cjs": spy + setting });
    const command = ["-r", "./spy.cjs", CLI, "run", "s.crisk", "--workers", "2"];

    expect(spawnSync(process.execPath, command, { cwd: folder }).status).toBe(status);
  });
});

describe("where WebAssembly is refused", () => {
  it("the fit is the same but for rounding", () => {
    const refusal = 'WebAssembly.Memory = function () { throw new RangeError("Out of memory"); };';
    const folder = scratch({ "s.crisk": FIT, "refuse.cjs": refusal });
    const command = ["-r", "./refuse.cjs", CLI, "run", "s.crisk", "--json"];

    const without = JSON.parse(spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" }).stdout);

    const usual = printedJson(folder, "run", "s.crisk");
    expect(without.fit.log_likelihood).toBeCloseTo(usual.fit.log_likelihood, 10);
    expect(without.estimates.b10.se).toBeCloseTo(usual.estimates.b10.se, 8);
  });
});
