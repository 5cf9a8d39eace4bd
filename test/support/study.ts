// Runs studies in this process, from the sources.
import { expect } from "vitest";
import { analyse } from "../../server/src/run/analyse";
import { checkText } from "../../server/src/run/check";
import { diagnosticsOf } from "../../server/src/run/diagnostics";

const reader = (files) => (name) =>
  Object.hasOwn(files, name) ? { bytes: Buffer.from(files[name]) } : { refusal: `There is no file ${name}.` };

export const checkedStudy = (text, files = {}) => checkText(text, reader(files));
export const diagnostics = (text, files) => diagnosticsOf(checkedStudy(text, files).problems.list, text, "study.crisk");
export const errors = (text, files) => diagnostics(text, files).filter(({ severity }) => severity === "error");

const FIT_BLOCK = /^\s*fit\s*\{/m;

/** Goodness replicates are off unless the study has a fit block, and calibration unless the study speaks of it. */
function withoutSlowDefaults(text) {
  if (!FIT_BLOCK.test(text)) return `${text}\nfit { goodness_replicates = 0; calibration_replicates = 0 }`;
  return /calibrat/.test(text) ? text : text.replace(FIT_BLOCK, "$& calibration_replicates = 0;");
}

export async function analysed(text, files) {
  const study = checkedStudy(withoutSlowDefaults(text), files);
  const found = await analyse(study, { file: "study.crisk" });
  expect(found.outcome.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return found;
}

export const run = async (text, files) => (await analysed(text, files)).outcome;
export const codes = ({ diagnostics: list }) => list.map(({ code }) => code);

/** Relative, for values of any size. */
export function expectNear(got, wanted, tolerance = 1e-6) {
  expect(Math.abs(got - wanted), `${got} should be ${wanted}`).toBeLessThanOrEqual(tolerance * Math.abs(wanted));
}

export function expectWithin(got, wanted, error) {
  expect(Math.abs(got - wanted), `${got} should be ${wanted}`).toBeLessThanOrEqual(error);
}

/** Lawless's appliances, as Abushal (2024) prints them. */
export const APPLIANCES = [
  [12, 2],
  [16, 2],
  [16, 2],
  [46, 2],
  [46, 2],
  [52, 2],
  [98, 1],
  [98, 2],
  [270, 2],
  [413, 1],
  [495, 1],
  [495, 2],
  [557, 2],
  [616, 2],
  [692, 1],
  [1065, 1],
  [1107, 2],
  [1193, 1],
  [1467, 1],
  [1467, 2],
  [1937, 1],
];

export const listed = (failures) =>
  `data { failures = ${failures.map((each) => (Array.isArray(each) ? `(${each.join(", ")})` : each)).join(", ")} }`;
export const table = (rows, settings = "") =>
  `data {\n${settings}\n${rows.map((row) => (Array.isArray(row) ? row.join(",") : row)).join("\n")}\n}`;
export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** A generator that shares nothing with the product's. */
export function uniforms(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** √n times the largest gap between these values and a uniform law. Above 1.95 has chance 0.001. */
export const gapFromUniform = (values) =>
  Math.sqrt(values.length) *
  [...values]
    .sort((a, b) => a - b)
    .reduce((gap, u, i, all) => Math.max(gap, u - i / all.length, (i + 1) / all.length - u), 0);
