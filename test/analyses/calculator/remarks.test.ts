// What the calculator says beside its numbers, or in place of them.
import { expect, it } from "vitest";
import { repliesTo, sheetOf, TWO_WEIBULLS, voltageTest, wordsOf } from "../../support/calculator";
import { listed, table } from "../../support/study";

const weibull = (data: string): string => `distribution { life ~ weibull }\n${data}\n`;
const SOUND = weibull(listed([31, 47, 58, 66, 75, 84, 92, 101, 113, 127, 144, 172]));

it("has nothing to say of sound answers", async () => {
  const sheet = await sheetOf(SOUND);
  expect([sheet, sheet.bLives, ...Object.values(sheet.answers)].map(wordsOf).join("")).toBe("");
});

it("warns of a shape from few failures only where the answers rest on it", async () => {
  const fromA = [31, 47, 58, 66, 75, 84, 92, 101, 113, 127].map((age) => [age, "a"]);
  const study = `distribution { a, b ~ weibull }\n${listed([...fromA, [40, "b"], [90, "b"]])}`;
  expect(wordsOf(await sheetOf(study))).toContain("beta[b] is estimated from only 2 failures");
  expect(wordsOf(await sheetOf(study, { cause: { name: "b", is: "removed" } }))).toBe("");
});

it("warns of an age far beyond the oldest unit, at that answer alone", async () => {
  const { answers } = await sheetOf(SOUND, { age: 50, rateAge: 17_200 });
  expect(wordsOf(answers.rate)).toContain("100 times beyond the oldest unit (172)");
  expect(wordsOf(answers.share)).toBe("");
});

it("marks the B-lives that lie far beyond the data", async () => {
  const rows = table(["time,status,count", "40,failed,1", "100,survived,400"]);
  const { bLives } = await sheetOf(`distribution { life ~ exponential }\n${rows}`);
  expect(bLives.rows.filter(({ isFarOut }) => isFarOut).map(({ label }) => label)).toEqual(["B5", "B10", "B20", "B50"]);
});

it("warns of a stress far from those tested", async () => {
  const study = voltageTest("terms = log(volts); use[volts] = 8");
  expect(wordsOf(await sheetOf(study))).toBe("");
  expect(wordsOf(await sheetOf(study, { stress: { volts: 0.625 } }))).toContain(
    "4 times the width of the tested range",
  );
});

it("says which one-sided bounds are the best case", async () => {
  expect(wordsOf(await sheetOf(SOUND, { bounds: "upper" }))).toContain("a share surviving or a life is the best case");
  expect(wordsOf(await sheetOf(SOUND, { bounds: "lower" }))).toContain("on a failure rate is the best case");
  expect(wordsOf(await sheetOf(SOUND, { bounds: "conservative" }))).toBe("");
});

it("says that a study's priors are not used", async () => {
  expect(wordsOf(await sheetOf(`${SOUND}bayes { eta ~ gamma(0, 0); beta ~ gamma(0, 0) }`))).toContain("no prior");
});

it("gives no number for an age that the unit has passed", async () => {
  const { share, life } = (await sheetOf(SOUND, { given: 60, age: 50 })).answers;
  expect(share.estimate).toBeUndefined();
  expect(wordsOf(share)).toContain("already reached 60");
  expect(life.estimate).toBeDefined();
});

it.each([
  [voltageTest("terms = log(volts)"), { stress: { volts: -1 } }, "not finite at -1"],
  [TWO_WEIBULLS, { level: 1 }, "from 50% to below 100%"],
])("refuses conditions that have no answers, and keeps the inputs", async (study, question, reason) => {
  const [reply] = await repliesTo(study, question);
  expect(reply).toMatchObject({ refusal: expect.stringContaining(reason), question, choices: {} });
});

it("says why there is no estimate where nothing failed", async () => {
  const sheet = await sheetOf(weibull(table(["time,status,count", "1000,survived,50"])));
  expect(wordsOf(sheet)).toContain("No unit failed");
  expect(Object.values(sheet.answers).map(({ value }) => value)).toEqual(Array(4).fill("No estimate"));
  expect(sheet.curve).toBeUndefined();
});

it("says that a mean life is infinite", async () => {
  const { mean } = (await sheetOf(`distribution { life ~ loglogistic }\n${listed([0.01, 0.2, 1, 9, 300, 8000])}`))
    .answers;
  expect(mean.value).toBe("Infinite");
  expect(wordsOf(mean)).toContain("too heavy to average");
});
