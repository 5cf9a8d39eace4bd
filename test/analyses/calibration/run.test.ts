// Which studies get calibrated intervals.
import { expect, test } from "vitest";
import { analyse } from "../../../server/src/run/analyse";
import { checkedStudy, codes, errors, listed, table } from "../../support/study";

const WEIBULL = "distribution { life ~ weibull }";
const FEW = listed([210, 340, 415, 620]);
const spaced = (count) => Array.from({ length: count }, (_, i) => Math.sqrt(-Math.log((i + 0.5) / count)));

/** With no `report` lines but one, to be quick. */
async function runAsWritten(text, settings = "") {
  const study = checkedStudy(`${text}\nreport { b10 = quantile(0.1) }\nfit { goodness_replicates = 0; ${settings} }`);
  return (await analyse(study, { file: "study.crisk" })).outcome;
}

const recommended = ({ estimates }) => Object.values(estimates).map((estimate) => estimate.recommended);

test("with few failures, every estimate gets one unasked, and it is recommended", async () => {
  const result = await runAsWritten(`${WEIBULL}\n${FEW}`);

  expect(recommended(result)).toEqual(["calibrated", "calibrated", "calibrated"]);
  expect(result.estimates.beta.calibration.replicates).toBe(4000);
});

test("with 30 failures there is none, unless its replicates are given", async () => {
  const study = `${WEIBULL}\n${listed(spaced(30))}`;

  expect((await runAsWritten(study)).estimates.beta.recommended).toBe("profile");
  expect((await runAsWritten(study, "calibration_replicates = 99")).estimates.beta.recommended).toBe("calibrated");
});

test.each(["calibration_replicates = 0", "intervals = profile"])("%s rules it out", async (setting) => {
  const { estimates } = await runAsWritten(`${WEIBULL}\n${FEW}`, setting);

  expect(Object.keys(estimates.beta.intervals)).not.toContain("calibrated");
});

test("costly data get none unasked, and a note that says how to ask", async () => {
  const survivors = spaced(9000).map((age) => [age * 300, "censored"]);
  const result = await runAsWritten(`${WEIBULL}\n${table(["time,cause", "210,life", "340,life", ...survivors])}`);

  expect(result.estimates.beta.recommended).toBe("profile");
  expect(result.diagnostics.find(({ code }) => code === "no-calibration").message).toContain("intervals = calibrated");
});

test("asked for where there is no maximum, it warns", async () => {
  const study = "distribution { a, b ~ weibull }\ndata { failures = (210, a), (340, a), (415, a) }";

  expect(codes(await runAsWritten(study, "intervals = calibrated, profile"))).toContain("no-calibration");
});

test("too few replicates to reject anything are an error that gives the least", () => {
  const [error] = errors(`${WEIBULL}\n${FEW}\nfit { calibration_replicates = 20 }`);

  expect(error.message).toContain("at least 39");
});

test("survivors who all leave at the last failure are calibrated as a type II test", async () => {
  const settings = "calibration_replicates = 199";
  const rows = table(["time,cause,count", "210,life,1", "340,life,1", "415,life,1", "415,censored,9"]);
  const planned = `scheme type_2 { n = 12; m = 3 }\n${listed([210, 340, 415])}`;

  const implied = await runAsWritten(`${WEIBULL}\n${rows}`, settings);
  const stated = await runAsWritten(`${WEIBULL}\n${planned}`, settings);
  expect(implied.estimates.b10.intervals.calibrated).toEqual(stated.estimates.b10.intervals.calibrated);
});

test("the first findings come before it", async () => {
  const seen = [];
  const study = checkedStudy(`${WEIBULL}\n${FEW}\nfit { calibration_replicates = 99; goodness_replicates = 0 }`);

  const onPartial = ({ outcome }) => seen.push(outcome.estimates.beta.recommended);
  const { outcome } = await analyse(study, { file: "study.crisk", quick: true, onPartial });
  expect([seen[0], outcome.estimates.beta.recommended]).toEqual(["profile", "calibrated"]);
});
