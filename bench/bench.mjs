// npm run bench -- [races|editor|defaults|scaling|sizes]...   Whole commands are timed, start-up included: the best of three runs.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { startServer } from "../test/support/lsp";

const folder = mkdtempSync(join(tmpdir(), "crisk-bench-"));
const inFolder = (name) => join(folder, name);
cpSync("examples/data", inFolder("data"), { recursive: true });
writeFileSync(
  inFolder("memory.cjs"),
  'if (require("worker_threads").isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS))',
);

function timed(study, flags = [], runs = 3) {
  writeFileSync(inFolder("s.crisk"), study);
  return Array.from({ length: runs }, () => {
    const start = performance.now();
    const run = spawnSync(
      process.execPath,
      ["-r", inFolder("memory.cjs"), resolve("dist/cli.js"), "run", inFolder("s.crisk"), "--json", ...flags],
      { encoding: "utf8", maxBuffer: 2 ** 28 },
    );
    return {
      seconds: (performance.now() - start) / 1000,
      megabytes: Math.round(Number(run.stderr) / 1024),
      result: JSON.parse(run.stdout),
    };
  }).sort((a, b) => a.seconds - b.seconds)[0];
}

/** Simulated field data: two Weibull causes, and uniform censoring. */
function rowsOf(count) {
  let state = 7;
  const uniform = () => (state = (16807 * state) % 2147483647) / 2147483647;
  return `time,cause\n${Array.from({ length: count }, () => {
    const ends = [
      1000 * (-Math.log(uniform())) ** (1 / 1.5),
      1200 * (-Math.log(uniform())) ** (1 / 2.5),
      2000 * uniform(),
    ];
    const first = Math.min(...ends);
    return `${first.toPrecision(7)},${["a", "b", "censored"][ends.indexOf(first)]}\n`;
  }).join("")}`;
}

const fileStudy = (name, content) => (
  writeFileSync(inFolder(name), content),
  `distribution { a, b ~ weibull }\ndata { file = "${name}" }\n`
);
const example = (name) => readFileSync(join("examples", name), "utf8");
const EXAMPLES = readdirSync("examples").filter((name) => name.endsWith(".crisk"));
const defaults = (text) => text.replace(/^(bootstrap|bayes|fit)\b[^}]*\}/gm, "");
const LEAN = "fit { intervals = wald; goodness_replicates = 0 }\n";
const MICE = defaults(example("mice-inverted-nh.crisk")) + LEAN;
const BOOTSTRAP = `${MICE}bootstrap { replicates = 100000 }`;
const SIMULATION = `distribution { a, b ~ weibull }\nscheme type_2 { n = 60; m = 45 }\n${LEAN}simulate { eta[a] = 1; beta[a] = 1.5; eta[b] = 1.2; beta[b] = 2.5; replicates = 100000 }`;
const show = (value) => Number(value.toPrecision(3));

function races() {
  const hasR = spawnSync("Rscript", ["-e", "library(survival); library(mcmc); library(posterior)"]).status === 0;
  if (!hasR) console.log("R with survival, mcmc and posterior is not installed, so there is nothing beside these.");
  const studies = {
    bootstrap: BOOTSTRAP,
    bayes: `${MICE}bayes { beta, theta ~ gamma(1, 1); draws = 50000 }`,
    simulation: SIMULATION,
    large: fileStudy("large.csv", rowsOf(1e6)) + LEAN,
  };
  return Object.entries(studies).map(([job, study]) => {
    const { seconds, megabytes, result } = timed(study);
    const ours =
      job === "bayes"
        ? (1000 * seconds) / Math.min(...Object.values(result.bayes.default.estimates).map(({ ess }) => ess))
        : seconds;
    const theirs = hasR
      ? Number(
          spawnSync("Rscript", ["bench/peers.R", job, inFolder(job === "large" ? "large.csv" : "data/hoel-mice.csv")])
            .stdout,
        )
      : NaN;
    return { job, seconds: show(ours), megabytes, R: show(theirs), times: show(theirs / ours) };
  });
}

/** The median, in ms, over keystrokes 300 ms apart, after five that warm the server up. */
async function keystrokes(study, text, answered) {
  const times = [];
  for (let key = 0; key < 20; key++) {
    await new Promise((later) => setTimeout(later, 300));
    const start = performance.now();
    await study.change(`title = "${key}"\n${text.replace(/^title.*/m, "")}`);
    await answered(String(key));
    times.push(performance.now() - start);
  }
  return show(times.slice(5).sort((a, b) => a - b)[7]);
}

async function editor() {
  const server = await startServer(folder);
  const rows = [];
  for (const [name, text] of [
    ...EXAMPLES.map((each) => [each, example(each)]),
    ["10,000 pasted rows", `distribution { a, b ~ weibull }\ndata {\n${rowsOf(1e4)}}`],
  ]) {
    const study = await server.open(text);
    const busy = await server.open(SIMULATION.replace("100000", "1000000"));
    const row = { study: name, diagnostics: await keystrokes(study, text, () => study.diagnostics()) };
    await busy.tell("run");
    row["while a fit runs"] = await keystrokes(study, text, () => study.diagnostics());
    await busy.tell("cancel");
    await study.tell("watch", { watching: true });
    row["refreshed fit"] = await keystrokes(study, text, (title) =>
      study.update(({ shown }) => shown?.report.title === title),
    );
    await study.tell("watch", { watching: false });
    rows.push(row);
  }
  server.stop();
  return rows;
}

function scaling() {
  const own = "family own { positive = beta, theta; scale = beta; survival = 1 - exp(1 - (1 + beta / t)^theta) }\n";
  const long = BOOTSTRAP.replace("100000", "1000000");
  const grid = SIMULATION.replace("100000", "200000; vary[m] = 42, 44, 46, 48");
  return [
    ["one worker / two, 1,000,000 bootstrap refits", [long, ["--workers", "1"], 1], [long, ["--workers", "2"], 1]],
    ["one worker / two, 800,000 simulated tests", [grid, ["--workers", "1"], 1], [grid, ["--workers", "2"], 1]],
    ["a user's family / built in", [own + BOOTSTRAP.replace("~ inverted_nadarajah_haghighi", "~ own")], [BOOTSTRAP]],
  ].map(([what, ...sides]) => {
    const [first, second] = sides.map((side) => timed(...side).seconds);
    return { what, first: show(first), second: show(second), ratio: show(first / second) };
  });
}

const figures = (study, { seconds, megabytes, result }) => ({
  study,
  seconds: show(seconds),
  megabytes,
  ended: result.fit?.status ?? result.diagnostics[0].code,
});

function sizes() {
  const small = fileStudy("small.csv", rowsOf(10));
  return [
    ...[1e5, 1e6].flatMap((rows) =>
      [
        ["", "default settings"],
        [LEAN, "Wald only"],
      ].map(([fit, how]) => figures(`${rows} rows, ${how}`, timed(fileStudy("rows.csv", rowsOf(rows)) + fit))),
    ),
    ...Object.entries({
      "6,000,000 rows": fileStudy("many.csv", `time,cause\n${"1234.567,censored\n".repeat(6e6)}`),
      "50,000,000 cells": fileStudy("wide.csv", `time${",x".repeat(999)}\n${`1${",1".repeat(999)}\n`.repeat(5e4)}`),
      "a 20 MB study": small + "#".repeat(2e7),
      "8,000,000 pasted rows": `distribution { a ~ weibull }\ndata {\ntime\n${"1\n".repeat(8e6)}}`,
      "7,000,000 listed failures": `data { failures = ${"1,".repeat(7e6)}1 }`,
      "0*1e12": `${small}scheme progressive { n = 20; m = 10; R = 0*1e12 }`,
    }).map(([name, study]) => figures(`refusing ${name}`, timed(study, [], 1))),
  ];
}

const PARTS = {
  races,
  editor,
  defaults: () => EXAMPLES.map((name) => figures(name, timed(defaults(example(name))))),
  scaling,
  sizes,
};

async function main() {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.version}`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
    console.log(name);
    console.table(await PARTS[name]());
  }
}

main().finally(() => rmSync(folder, { recursive: true }));
