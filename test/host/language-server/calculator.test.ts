// The calculator's requests, to the built language server.
import { expect, it } from "vitest";
import { ENDLESS_STUDY, serverForTest } from "../../support/host";
import { expectNear, listed } from "../../support/study";

const exponential = (times: number[]): string => `distribution { life ~ exponential }\n${listed(times)}\n`;

async function previewed(text: string) {
  const server = await serverForTest();
  const study = await server.open(text);
  await study.tell("watch", { watching: true });
  const { shown } = await study.update((update) => update.shown);
  const ask = (question = {}, depth = "answers") => study.request("calculate", { key: shown.key, question, depth });
  return { study, ask, key: shown.key };
}

it("answers from the report's fit while the text has an error, and adds nothing to it", async () => {
  const { study, ask } = await previewed(exponential([1, 2, 6]));
  await study.change("distribution {");
  await study.diagnostics();

  const { mean } = (await ask()).answers;
  expectNear(mean.estimate.mle, 3);
  expect(await study.request("addToReport", mean)).toEqual({ refusal: expect.stringContaining("has errors") });
});

it("follows a new fit, and gives no answer for the one before", async () => {
  const { study, ask, key } = await previewed(exponential([1, 2, 6]));
  await ask();
  await study.change(exponential([1, 2, 9]));
  const { shown } = await study.update((update) => update.shown && update.shown.key !== key);

  const { answers } = await study.request("calculate", { key: shown.key, question: {}, depth: "answers" });
  expectNear(answers.mean.estimate.mle, 4);
  expect(await ask()).toBeNull();
});

it("says that a study without data has no fit", async () => {
  const { ask } = await previewed(ENDLESS_STUDY);
  expect(await ask()).toEqual({ refusal: expect.stringContaining("no data") });
});

it("drops a calibration when the question changes", async () => {
  const { ask } = await previewed(`distribution { life ~ weibull }\n${listed([31, 58, 75, 92, 113, 172])}`);
  // So high a level takes a million simulated tests for each end.
  const slow = ask({ level: 0.99996 }, "calibrated");
  const quick = await ask({ level: 0.9 });

  expect(quick.answers.mean.method).toBe("90% profile likelihood interval");
  expect(await slow).toBeNull();
});
