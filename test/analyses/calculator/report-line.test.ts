// "Add to study": the study parses, keeps what it had, and gives the calculator's answer.
import { describe, expect, it } from "vitest";
import { additionOf } from "../../../server/src/analyses/calculator/report-line";
import type { Answer, Question } from "../../../server/src/analyses/calculator/sheet";
import { toJson } from "../../../server/src/api/results";
import { repliesTo, sheetOf, TWO_WEIBULLS, voltageTest } from "../../support/calculator";
import { checkedStudy, errors, listed, run, uniforms } from "../../support/study";

const B5 = { name: "b5", formula: "quantile(0.05)" };

function added(text: string, wanted: Pick<Answer, "name" | "formula">): { name: string; text: string } {
  const addition = additionOf(wanted, checkedStudy(text));
  if ("refusal" in addition) throw new Error(addition.refusal);

  const edits = (addition.fix?.edits ?? []).toSorted((a, b) => b.span.start - a.span.start);
  const edited = edits.reduce(
    (all, edit) => all.slice(0, edit.span.start) + edit.text + all.slice(edit.span.end),
    text,
  );
  expect(errors(edited, {})).toEqual([]);
  return { name: addition.name, text: edited };
}

async function expectSameAnswers(study: string, question: Partial<Question>, isCalibrated = false): Promise<void> {
  const answers = Object.values((await sheetOf(study, question, isCalibrated)).answers);
  let text = study;
  const names: string[] = [];
  for (const answer of answers) {
    const addition = added(text, answer);
    names.push(addition.name);
    text = addition.text;
  }

  const { estimates } = JSON.parse(toJson(await run(text, {})));
  for (const [k, { estimate }] of answers.entries()) expect(estimates[names[k]]).toMatchObject(estimate);
}

describe("the added line gives the calculator's answer", () => {
  it.each([1, 2, 3, 4])("for a question drawn with seed %i", async (seed) => {
    const next = uniforms(seed);
    const given = seed % 2 === 0 ? 300 * next() : 0;
    const cause = [undefined, { name: "1", is: "alone" as const }, { name: "1", is: "removed" as const }][seed % 3];
    await expectSameAnswers(TWO_WEIBULLS, { given, cause, age: given + 900 * next(), share: next() });
  });

  it("at a stress", async () => {
    await expectSameAnswers(voltageTest("terms = volts; use[volts] = 5"), { stress: { volts: -2.5 } });
  });

  it("for a cause whose name needs quotes", async () => {
    const study = `distribution { "O-ring, #2", b ~ exponential }\ndata { failures = (1, "O-ring, #2"), (3, b) }`;
    await expectSameAnswers(study, { cause: { name: "O-ring, #2", is: "alone" } });
  });

  it("with calibrated ends, which follow the quick ones", async () => {
    const data = listed([31, 58, 75, 92, 113, 172]);
    const study = `distribution { life ~ weibull }\n${data}\nfit { calibration_replicates = 200 }`;
    const replies = await repliesTo(study, {}, true);
    const methods = replies.map((reply) => "answers" in reply && reply.answers.life.method);
    expect([methods[0], methods.at(-1)]).toEqual([
      "95% profile likelihood interval",
      "95% calibrated likelihood interval",
    ]);
    await expectSameAnswers(study, {}, true);
  });
});

describe("the edit", () => {
  it.each([
    ["report {\n  r = reliability(9)\n}", "report {\n  r = reliability(9)\n  b5 = quantile(0.05)\n}"],
    ["report { r = reliability(9) }", "report {\n  r = reliability(9)\n  b5 = quantile(0.05)\n}"],
    ["report {\n  r = reliability(9)  # }\n}", "report {\n  r = reliability(9)  # }\n  b5 = quantile(0.05)\n}"],
    ["report {}", "report {\n  b5 = quantile(0.05)\n}"],
  ])("goes at the end of %j", (before, after) => {
    expect(added(TWO_WEIBULLS + before, B5).text).toBe(TWO_WEIBULLS + after);
  });

  it("takes a name that is free", () => {
    const study = `${TWO_WEIBULLS}report { b5 = reliability(5); b5_2 = reliability(6) }`;
    expect(added(study, B5).name).toBe("b5_3");
    expect(added(voltageTest("terms = volts; use[volts] = 5"), { ...B5, name: "beta" }).name).toBe("beta_2");
  });

  it("is left out where the report has the formula", () => {
    const text = `${TWO_WEIBULLS}report { early = quantile(0.05) }`;
    expect(added(text, B5)).toEqual({ name: "early", text });
  });

  it("keeps the figures that a study without a report had", async () => {
    const valuesIn = async (text: string): Promise<number[]> =>
      Object.values((await run(text, {})).estimates).map(({ mle }) => mle);
    const before = await valuesIn(TWO_WEIBULLS);
    expect((await valuesIn(added(TWO_WEIBULLS, B5).text)).slice(0, -1)).toEqual(before);
  });
});
