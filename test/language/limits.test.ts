import { expect, it } from "vitest";
import { SOUND_STUDY } from "../support/language";
import { errors } from "../support/study";

const EIGHT_WAYS = ["eta[1]", "eta[2]", "beta[1]", "beta[2]"].map((key) => `vary[${key}] = 1, 2, 3, 4, 5, 6, 7, 8`);
const DOUBLING_NAMES = Array.from({ length: 60 }, (_, i) => `a${i} = a${i + 1} + a${i + 1}`);

const TOO_MUCH = {
  "a huge repeat count": "scheme progressive { n = 30; m = 21; R = 0*1e12 }",
  "deep nesting": `report { x = ${"(".repeat(1e5)}1${")".repeat(1e5)} }`,
  "a very long formula": `report { x = ${"1+".repeat(1e5)}1 }`,
  "too many replicates": "bootstrap { replicates = 1e9 }",
  "too many draws": "bayes { eta, beta ~ gamma(1, 1); draws = 1e6 }",
  "a study of 20 MB": "#".repeat(2e7),
  "too many units": "scheme type_1 { n = 1e15; T = 1 }",
  "too many cells in a grid": `scheme complete { n = 21 }\nsimulate { ${EIGHT_WAYS.join("; ")} }`,
  "names that each double a formula": `report {\n${DOUBLING_NAMES.join("\n")}\na60 = 1 }`,
  "too many pasted rows": `data {\ntime\n${"1\n".repeat(5.1e6)}}`,
};

it.each(Object.keys(TOO_MUCH))("refuses %s", (name) => {
  const [first] = errors(SOUND_STUDY + TOO_MUCH[name]);

  expect(first).toMatchObject({ code: "limit" });
});
