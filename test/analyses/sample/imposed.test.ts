import { expect, test } from "vitest";
import { filesOf } from "../../../server/src/run/report";
import { analysed, expectNear, listed, run, uniforms } from "../../support/study";

const SAMPLE = "tables/imposed-sample.csv";

async function imposed(text) {
  const { outcome, findings } = await analysed(text);
  return { outcome, csv: new Map(filesOf(findings)).get(SAMPLE) };
}

/** `model` holds the scheme, in which IMPOSE stands for the setting. */
async function expectSameFit(model, data) {
  const { outcome, csv } = await imposed(`${model.replace("IMPOSE", "impose = true")}\n${data}`);
  const again = await run(`${model.replace("IMPOSE", "")}\ndata { file = "s.csv" }`, { "s.csv": csv });

  expect({ ...again.data, read: [] }).toEqual({ ...outcome.data, read: [] });
  expect(again.schemes).toEqual(outcome.schemes);
  expectNear(again.fit.log_likelihood, outcome.fit.log_likelihood, 1e-10);
  for (const name of outcome.study.parameters) expectNear(again.estimates[name].mle, outcome.estimates[name].mle);
}

/** Twenty failures at times that often tie, and that need all their digits. */
function failures(seed, causes) {
  const next = uniforms(seed);
  return Array.from({ length: 20 }, (_, k) => [Math.ceil(next() * 30) / 7, causes[k % causes.length]]);
}

test("it holds the failures that the plan saw and the survivors that it left", async () => {
  const { csv } = await imposed(`distribution { life ~ exponential }
scheme type_2 { n = 5; m = 2; impose = true }
${listed([9, 1, 7, 3, 5])}`);

  expect(csv).toBe("\ufefftime,status,count\r\n1,failed,1\r\n3,failed,1\r\n3,censored,3\r\n");
});

test("a plan that is not imposed gives no such file", async () => {
  const { csv } = await imposed(
    `distribution { life ~ exponential }\nscheme type_2 { n = 5; m = 2 }\n${listed([1, 3])}`,
  );
  expect(csv).toBeUndefined();
});

test.each([
  "type_1 { n = 20; T = 3",
  "type_2 { n = 20; m = 12",
  "generalized_hybrid_1 { n = 20; k = 10; m = 15; T = 1",
  "progressive { n = 20; m = 12; R = 1*8, 0*4",
  "progressive_hybrid_2 { n = 20; m = 12; T = 3.5; R = first",
  "adaptive_progressive { n = 20; m = 12; T = 1; R = 1*8, 0*4",
])("it reads back to the same fit under %s }", async (scheme) => {
  for (const seed of [1, 2, 3]) {
    const model = `seed = ${seed}\ndistribution { 1, 2 ~ weibull; shared = beta }\nscheme ${scheme}; IMPOSE }`;
    await expectSameFit(model, listed(failures(seed, [1, 2, 1, 2, "?"])));
  }
});

test("it reads back causes that a spreadsheet or a separator could spoil, and sets of them", async () => {
  const causes = ['"=leak"', '"wear, inner"', '"износ"'];
  const rows = failures(4, ["=leak", '"wear, inner"', "износ", "=leak or износ"]).map((row) => row.join(","));
  const model = `distribution { ${causes.join(", ")} ~ exponential }\nscheme type_2 { n = 20; m = 16; IMPOSE }`;
  await expectSameFit(model, `data {\ntime,cause\n${rows.join("\n")}\n}`);
});

test("it reads back stress levels, with the inspections and late entries of one that has no plan", async () => {
  const model = `distribution { life ~ weibull }
stress { terms = log(volts); use[volts] = 5 }
scheme type_2 at 20 { n = 20; m = 12; IMPOSE }`;
  const planned = failures(5, [20]).map(([time]) => `20,0,,${time},F`);
  const others = ["10,0,0,2,F", "10,0,2,6,F", "10,1,,5,F", "10,2,,9,S"];
  await expectSameFit(model, `data {\nvolts,entry,after,time,status\n${[...planned, ...others].join("\n")}\n}`);
});
