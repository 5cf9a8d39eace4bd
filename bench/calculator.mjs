// How long the calculator takes to answer, from the request to the language server until its reply.
import { startServer } from "../test/support/lsp";
import { example, EXAMPLES } from "./studies.mjs";
import { FOLDER, rounded } from "./timing.mjs";

const QUESTIONS = 15;

async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each question is new, so that no answer is remembered. */
async function medianWait(askNumber) {
  const waits = [];
  for (let k = 1; k <= QUESTIONS; k++) waits.push(await elapsed(() => askNumber(k)));
  return rounded(waits.sort((a, b) => a - b)[Math.floor(QUESTIONS / 2)]);
}

async function waitsFor(study) {
  await study.tell("watch", { watching: true });
  const { shown } = await study.update((update) => update.shown && !update.shown.isProvisional);
  const ask = (question, depth = "answers") => study.request("calculate", { key: shown.key, question, depth });

  const opening = rounded(await elapsed(() => ask({})));
  const { age } = (await ask({})).question;
  const newAge = await medianWait((k) => ask({ age: age * (1 + k / 20) }));
  const newLevel = await medianWait((k) => ask({ level: 0.8 + k / 200 }));
  const rest = await medianWait((k) => ask({ level: 0.8 + k / 200 }, "whole"));

  const { next } = await ask({}, "whole");
  const calibrated = next ? rounded(await elapsed(() => ask({}, next))) : undefined;
  await study.close();
  await study.tell("watch", { watching: false });
  return { opening, "new age": newAge, "all four answers": newLevel, "B-lives and band": rest, calibrated };
}

export async function calculator() {
  const server = await startServer(FOLDER);
  const rows = [];
  for (const name of EXAMPLES) rows.push({ study: name, ...(await waitsFor(await server.open(example(name)))) });
  server.stop();
  return rows;
}
