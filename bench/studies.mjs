// The studies and data that are timed.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inFolder } from "./timing.mjs";

export const EXAMPLES = readdirSync("examples").filter((name) => name.endsWith(".crisk"));
export const example = (name) => readFileSync(join("examples", name), "utf8");

/** Without the blocks that ask for more or less than a default fit. */
export const withDefaults = (study) => study.replace(/^(bootstrap|bayes|fit)\b[^}]*\}/gm, "");

const fiveFailures = (scheme) =>
  `distribution { life ~ weibull }\nscheme ${scheme}\ndata { failures = 312, 468, 655, 781, 904 }\n`;

/** Calibration is quickest under type II, where its cut-offs hardly move with the value tried. */
export const SMALL_STUDIES = {
  "5 failures of 20, type II": fiveFailures("type_2 { n = 20; m = 5 }"),
  "5 failures of 20, type I": fiveFailures("type_1 { n = 20; T = 1000 }"),
};

export const BARE_FIT = "fit { intervals = wald; goodness_replicates = 0 }\n";
export const MICE = withDefaults(example("mice-inverted-nh.crisk")) + BARE_FIT;

export const bootstrapOfMice = (replicates) => `${MICE}bootstrap { replicates = ${replicates} }`;

export function simulation(settings) {
  const design = "distribution { a, b ~ weibull }\nscheme type_2 { n = 60; m = 45 }\n";
  return `${design}${BARE_FIT}simulate { eta[a] = 1; beta[a] = 1.5; eta[b] = 1.2; beta[b] = 2.5; ${settings} }`;
}

/** Park and Miller's minimal standard generator. */
function uniforms(seed) {
  const modulus = 2147483647;
  let state = seed;
  return () => {
    state = (16807 * state) % modulus;
    return state / modulus;
  };
}

/** Simulated field data as CSV: two Weibull causes, and uniform censoring. */
export function fieldData(rows) {
  const uniform = uniforms(7);
  const weibull = (scale, shape) => scale * (-Math.log(uniform())) ** (1 / shape);
  const labels = ["a", "b", "censored"];

  const lines = Array.from({ length: rows }, () => {
    const ends = [weibull(1000, 1.5), weibull(1200, 2.5), 2000 * uniform()];
    const first = Math.min(...ends);
    return `${first.toPrecision(7)},${labels[ends.indexOf(first)]}\n`;
  });
  return `time,cause\n${lines.join("")}`;
}

/** Writes a data file, and gives a study that reads it. */
export function studyOfFile(name, content) {
  writeFileSync(inFolder(name), content);
  return `distribution { a, b ~ weibull }\ndata { file = "${name}" }\n`;
}
