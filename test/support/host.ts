// What the tests of the built command line, library and language server share.
import { onTestFinished } from "vitest";
import { crisk, scratch } from "./cli";
import { FILES } from "./editor";
import { startServer } from "./lsp";
import { APPLIANCES, listed } from "./study";

/** With few calibration samples, which would otherwise be nearly all of each run. */
export const FIT = `distribution { 1, 2 ~ weibull }\n${listed(APPLIANCES)}\nfit { calibration_replicates = 79 }\n`;

/** What a command prints with --json. */
export function printedJson(folder, ...args) {
  return JSON.parse(crisk(folder, ...args, "--json").stdout);
}

/** A language server that stops when the test ends. */
export async function serverForTest({ folder = scratch(FILES), ...options } = {}) {
  const server = await startServer(folder, options);
  onTestFinished(() => server.stop());
  return server;
}

/** Its first cell is done at once, at half of its progress, and its second would take hours. */
export const ENDLESS_STUDY = `distribution { life ~ weibull }
scheme complete { n = 5 }
fit { intervals = wald }
simulate { eta = 1; beta = 1; replicates = 5000; vary[n] = 5, 200000 }
`;
