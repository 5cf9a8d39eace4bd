// npm run bench -- [PART]...   Prints a table of timings for each part. PARTS, below, lists them.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import { startServer } from "../test/support/lsp";
import { calculator } from "./calculator.mjs";
import { fieldData } from "./field-data.mjs";
import { families, models } from "./models.mjs";
import {
  BARE_FIT,
  bootstrapOfMice,
  example,
  EXAMPLES,
  MICE,
  PAPER_REPLICATES,
  PAPER_SAMPLERS,
  paperStudies,
  simulation,
  SMALL_STUDIES,
  studyOfFile,
  withDefaults,
} from "./studies.mjs";
import { FOLDER, inFolder, removeFolder, rounded, timed } from "./timing.mjs";

const KEYSTROKE_GAP_MS = 300;
const WARM_UP_KEYSTROKES = 5;
const TIMED_KEYSTROKES = 15;

function secondsInR(job) {
  const data = inFolder(job === "large" ? "large.csv" : "data/hoel-mice.csv");
  return Number(spawnSync("Rscript", ["bench/peers.R", job, data]).stdout);
}

/** Samplers differ in what a draw is worth, so Bayes is timed for 1,000 effective draws of its worst quantity. */
function secondsForBayes({ seconds, result }) {
  const effectiveDraws = Object.values(result.bayes.default.estimates).map(({ ess }) => ess);
  return (1000 * seconds) / Math.min(...effectiveDraws);
}

/** The same jobs here and in R. */
function races() {
  const hasR = spawnSync("Rscript", ["-e", "library(survival); library(mcmc); library(posterior)"]).status === 0;
  if (!hasR) console.log("R with survival, mcmc and posterior is not installed, so there is nothing beside these.");

  const studies = {
    bootstrap: bootstrapOfMice(100_000),
    bayes: `${MICE}bayes { beta, theta ~ gamma(1, 1); draws = 50000 }`,
    simulation: simulation("replicates = 100000"),
    large: studyOfFile("large.csv", fieldData(1e6)) + BARE_FIT,
  };
  return Object.entries(studies).map(([job, study]) => {
    const timing = timed(study);
    const ours = job === "bayes" ? secondsForBayes(timing) : timing.seconds;
    const theirs = hasR ? secondsInR(job) : NaN;
    const { megabytes } = timing;
    return { job, seconds: rounded(ours), megabytes, R: rounded(theirs), times: rounded(theirs / ours) };
  });
}

/** The median wait, in ms, from a change of the study's title until `answered` with that title. */
async function waitAfterKeystroke(study, text, answered) {
  const untitled = text.replace(/^title.*/m, "");
  const waits = [];
  for (let key = 0; key < WARM_UP_KEYSTROKES + TIMED_KEYSTROKES; key++) {
    await pause(KEYSTROKE_GAP_MS);
    const start = performance.now();
    await study.change(`title = "${key}"\n${untitled}`);
    await answered(String(key));
    waits.push(performance.now() - start);
  }

  const sorted = waits.slice(WARM_UP_KEYSTROKES).sort((a, b) => a - b);
  return rounded(sorted[Math.floor(TIMED_KEYSTROKES / 2)]);
}

async function editorWaits(server, text) {
  const study = await server.open(text);
  const busy = await server.open(simulation("replicates = 1000000"));
  const diagnosed = () => study.diagnostics();
  const refitted = (title) => study.update(({ shown }) => shown?.report.title === title);
  const redrawn = (title) => study.update(({ shown }) => shown?.report.title === title && !shown.awaitsFigures);

  const alone = await waitAfterKeystroke(study, text, diagnosed);

  await busy.tell("run");
  const besideFit = await waitAfterKeystroke(study, text, diagnosed);
  await busy.tell("cancel");

  await study.tell("watch", { watching: true });
  const refresh = await waitAfterKeystroke(study, text, refitted);
  const plots = await waitAfterKeystroke(study, text, redrawn);
  await study.tell("watch", { watching: false });

  return { diagnostics: alone, "while a fit runs": besideFit, "refreshed fit": refresh, "its plots": plots };
}

/** How long the language server takes to answer typing. */
async function editor() {
  const studies = EXAMPLES.map((name) => ({ name, text: example(name) }));
  studies.push({ name: "10,000 pasted rows", text: `distribution { a, b ~ weibull }\ndata {\n${fieldData(1e4)}}` });

  const server = await startServer(FOLDER);
  const rows = [];
  for (const { name, text } of studies) rows.push({ study: name, ...(await editorWaits(server, text)) });
  server.stop();
  return rows;
}

function comparison(what, first, second) {
  const ratio = rounded(first.seconds / second.seconds);
  return { what, first: rounded(first.seconds), second: rounded(second.seconds), ratio };
}

function oneWorkerAgainstTwo(what, study) {
  const withWorkers = (count) => timed(study, { flags: ["--workers", String(count)], runs: 1 });
  return comparison(`one worker / two, ${what}`, withWorkers(1), withWorkers(2));
}

/** What a second worker gains, and what a user's own family costs. */
function scaling() {
  const family = "family own { positive = beta, theta; scale = beta; survival = 1 - exp(1 - (1 + beta / t)^theta) }\n";
  const builtIn = bootstrapOfMice(100_000);
  const own = family + builtIn.replace("~ inverted_nadarajah_haghighi", "~ own");
  const large = studyOfFile("large.csv", fieldData(1e6));
  return [
    oneWorkerAgainstTwo("1,000,000 bootstrap refits", bootstrapOfMice(1_000_000)),
    oneWorkerAgainstTwo("800,000 simulated tests", simulation("replicates = 200000; vary[m] = 42, 44, 46, 48")),
    oneWorkerAgainstTwo("1,000,000 rows, default settings", large),
    oneWorkerAgainstTwo("1,000,000 rows, Wald only", large + BARE_FIT),
    comparison("a user's family / built in", timed(own), timed(builtIn)),
  ];
}

function rowOf(study, { seconds, megabytes, result }) {
  return { study, seconds: rounded(seconds), megabytes, ended: result.fit?.status ?? result.diagnostics[0].code };
}

function defaultRun(name, study) {
  const timing = timed(study);
  const calibrated = Object.values(timing.result.estimates).find(({ calibration }) => calibration);
  return { ...rowOf(name, timing), "calibration samples": calibrated?.calibration.replicates ?? 0 };
}

/** Small one-cause studies and each example's fit, with the default settings. */
function defaults() {
  const examples = EXAMPLES.map((name) => [name, withDefaults(example(name))]);
  return [...Object.entries(SMALL_STUDIES), ...examples].map(([name, study]) => defaultRun(name, study));
}

function largeFits(rows) {
  const study = studyOfFile("rows.csv", fieldData(rows));
  return [
    rowOf(`${rows} rows, default settings`, timed(study)),
    rowOf(`${rows} rows, Wald only`, timed(study + BARE_FIT)),
  ];
}

function refusals() {
  const small = studyOfFile("small.csv", fieldData(10));
  const wideRow = `1${",1".repeat(999)}\n`;
  const studies = {
    "6,000,000 rows": studyOfFile("many.csv", `time,cause\n${"1234.567,censored\n".repeat(6e6)}`),
    "50,000,000 cells": studyOfFile("wide.csv", `time${",x".repeat(999)}\n${wideRow.repeat(5e4)}`),
    "a 20 MB study": small + "#".repeat(2e7),
    "8,000,000 pasted rows": `distribution { a ~ weibull }\ndata {\ntime\n${"1\n".repeat(8e6)}}`,
    "7,000,000 listed failures": `data { failures = ${"1,".repeat(7e6)}1 }`,
    "0*1e12": `${small}scheme progressive { n = 20; m = 10; R = 0*1e12 }`,
  };
  return Object.entries(studies).map(([name, study]) => rowOf(`refusing ${name}`, timed(study, { runs: 1 })));
}

/** Large data, and studies past the limits. */
function sizes() {
  return [...largeFits(1e5), ...largeFits(1e6), ...refusals()];
}

function simulations() {
  const names = readdirSync("examples/simulations");
  return names.map((name) => ({ name, seconds: rounded(timed(example(`simulations/${name}`), { runs: 1 }).seconds) }));
}

/** A fiftieth of the paper's replicates, scaled up. */
function paper() {
  const replicates = PAPER_REPLICATES / 50;
  return Object.entries(PAPER_SAMPLERS).map(([sampler, settings]) => {
    const timings = paperStudies(settings, replicates).map((study) => timed(study, { runs: 1 }));
    const seconds = timings.reduce((total, timing) => total + timing.seconds, 0);
    return { sampler, seconds: rounded(seconds), "minutes in full": rounded((50 * seconds) / 60) };
  });
}

const PARTS = { races, editor, calculator, defaults, scaling, sizes, models, families, simulations, paper };

async function main() {
  const asked = process.argv.slice(2);
  const names = asked.length > 0 ? asked : Object.keys(PARTS);

  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.version}`);
  for (const name of names) {
    console.log(name);
    console.table(await PARTS[name]());
  }
}

main().finally(removeFolder);
