// The calculator's answers against closed forms.
import { describe, expect, it } from "vitest";
import { sheetOf, voltageTest } from "../../support/calculator";
import { expectNear, listed, table } from "../../support/study";

/** Five failures in 1,500 hours, and the test ends at the last of them. */
const TIMES = [100, 200, 300, 400, 500];
const RATE = 5 / 1500;
const EXPONENTIAL = `time_unit = "hours"\ndistribution { life ~ exponential }\n${listed(TIMES)}`;
/** From R: qchisq(c(0.05, 0.95, 0.9), 10). */
const CHI_SQUARE = { p05: 3.940299, p95: 18.307038, p90: 15.987179 };

/** With its shape held at 2, a Weibull's eta² is the sum of the squared ages over the failures. */
const WEIBULL = `distribution { life ~ weibull(beta = 2) }\n${listed(TIMES)}`;
const ETA = Math.sqrt(550_000 / 5);

describe("an exponential life", () => {
  it("has its four answers", async () => {
    const { answers } = await sheetOf(EXPONENTIAL, { age: 50, share: 0.05, rateAge: 70 });
    expectNear(Number(answers.share.estimate.mle), Math.exp(-50 * RATE));
    expectNear(Number(answers.life.estimate.mle), -Math.log(0.95) / RATE);
    expectNear(Number(answers.mean.estimate.mle), 300);
    expectNear(Number(answers.rate.estimate.mle), RATE);
  });

  it("names the exact interval, at the level asked for", async () => {
    const { answers, note } = await sheetOf(EXPONENTIAL, { level: 0.9 });
    const { mean } = answers;
    expect(note).toBe("With 90% exact intervals.");
    const [lower, upper] = mean.estimate.intervals.exact.map(Number);
    expectNear(lower, 3000 / CHI_SQUARE.p95);
    expectNear(upper, 3000 / CHI_SQUARE.p05);
    expect(mean).toMatchObject({ value: "300 hours", range: "164 to 761", method: "90% exact interval" });
  });

  it("bounds each answer toward shorter life when conservative", async () => {
    const { mean, rate } = (await sheetOf(EXPONENTIAL, { level: 0.9, bounds: "conservative" })).answers;
    expectNear(Number(mean.estimate.intervals.exact[0]), 3000 / CHI_SQUARE.p90);
    expectNear(Number(rate.estimate.intervals.exact[1]), CHI_SQUARE.p90 / 3000);
    expect([mean.range, rate.range]).toEqual(["at least 188", "at most 0.00533"]);
  });

  it.each([
    ["hours", "3,330,000 FIT"],
    ["days", "139,000 FIT"],
    ["years", "381 FIT"],
  ])("gives a rate in %s in FIT too", async (unit, fit) => {
    const { rate } = (await sheetOf(EXPONENTIAL.replace("hours", unit))).answers;
    expect(rate.converted.value).toBe(fit);
  });

  it("gives no FIT for a distance", async () => {
    expect((await sheetOf(EXPONENTIAL.replace("hours", "km"))).answers.rate.converted).toBeUndefined();
  });

  it("has the exact band around its curve", async () => {
    const { curve } = await sheetOf(EXPONENTIAL, { level: 0.9 });
    const { label, x, y, upper } = curve.series.find(({ kind }) => kind === "band");
    expect(label).toBe("90% exact band");
    for (const [k, age] of x.entries()) {
      expectNear(y[k], 100 * Math.exp((-age * CHI_SQUARE.p95) / 3000), 1e-5);
      expectNear(upper[k], 100 * Math.exp((-age * CHI_SQUARE.p05) / 3000), 1e-5);
    }
  });

  it("has a log axis where the study asks about an age far short of the life", async () => {
    const scaleOf = async (text: string): Promise<string> => (await sheetOf(text)).curve.x.scale;
    expect(await scaleOf(EXPONENTIAL)).toBe("linear");
    expect(await scaleOf(`${EXPONENTIAL}\nreport { r = reliability(1) }`)).toBe("log");
  });

  it("has a bound and no estimate where nothing failed", async () => {
    const rows = table(["time,status,count", "1000,survived,50"]);
    const { mean } = (await sheetOf(`distribution { life ~ exponential }\n${rows}`, { level: 0.9 })).answers;
    expectNear(Number(mean.estimate.intervals.exact[0]), 50_000 / Math.log(10));
    expect(mean).toMatchObject({ value: "No estimate", range: "at least 21,700" });
  });
});

describe("a Weibull life", () => {
  it("counts ages from new in a unit that is already old", async () => {
    const { answers } = await sheetOf(WEIBULL, { given: 200, age: 300, share: 0.1, outcome: "unreliability" });
    expectNear(Number(answers.share.estimate.mle), 1 - Math.exp((200 ** 2 - 300 ** 2) / ETA ** 2));
    expectNear(Number(answers.life.estimate.mle), Math.sqrt(200 ** 2 - ETA ** 2 * Math.log(0.9)));
    expectNear(Number(answers.rate.estimate.mle), (2 * 300) / ETA ** 2);
  });

  it("has its table of B-lives, which is copied with more digits", async () => {
    const { bLives } = await sheetOf(WEIBULL);
    const copied = bLives.copy.trimEnd().split("\n").slice(1);
    expect(bLives.rows.map(({ label }) => label)).toEqual(["B0.1", "B1", "B5", "B10", "B20", "B50"]);
    expect(bLives.rows[3].cells[0]).toBe("108");
    for (const [k, share] of [0.001, 0.01, 0.05, 0.1, 0.2, 0.5].entries()) {
      expectNear(Number(copied[k].split("\t")[1]), ETA * Math.sqrt(-Math.log(1 - share)), 1e-5);
    }
  });

  it("draws the curve of the unit that is asked about", async () => {
    const [{ x, y }] = (await sheetOf(WEIBULL, { given: 200 })).curve.series;
    expect(x[0]).toBe(200);
    for (const [k, age] of x.entries()) expectNear(y[k], 100 * Math.exp((200 ** 2 - age ** 2) / ETA ** 2), 1e-5);
  });
});

describe("causes", () => {
  const study = "distribution { a, b, c ~ exponential }\ndata { failures = (1, a), (2, b), (3, b), (4, c), (5, b) }";

  it.each([
    [undefined, 15 / 5],
    [{ name: "b", is: "alone" as const }, 15 / 3],
    [{ name: "b", is: "removed" as const }, 15 / 2],
    [{ name: "gone", is: "alone" as const }, 15 / 5],
  ])("act as in %o", async (cause, meanLife) => {
    expectNear(Number((await sheetOf(study, { cause })).answers.mean.estimate.mle), meanLife);
  });
});

describe("stress", () => {
  /** The mean lives at 10 and 20 volts, through which the power law goes. */
  const [AT_10, AT_20] = [915, 117];
  const meanLife = async (stress: string, question = {}): Promise<number> =>
    Number((await sheetOf(voltageTest(stress, "exponential"), question)).answers.mean.estimate.mle);

  it("is at the use level until another is asked for", async () => {
    const stress = "terms = log(volts); use[volts] = 5";
    expectNear(await meanLife(stress), (AT_10 * AT_10) / AT_20, 1e-5);
    expectNear(await meanLife(stress, { stress: { volts: 40 } }), (AT_20 * AT_20) / AT_10, 1e-5);
  });

  it("is at a tested level where the study names no use level", async () => {
    expectNear(await meanLife("terms = log(volts)"), AT_10, 1e-5);
  });

  it("has a slider that takes in the tested and use levels, and stays where the terms have a value", async () => {
    const [{ min, max, tested, use }] = (await sheetOf(voltageTest("terms = log(volts); use[volts] = 1"))).choices
      .stresses;
    expect({ tested, use }).toEqual({ tested: [10, 20], use: 1 });
    expect([min > 0, min <= 1, max >= 20]).toEqual([true, true, true]);
  });

  it("is a choice of tested levels where no terms relate them", async () => {
    const study =
      "distribution { life ~ exponential }\nstress { }\ndata at 1 { failures = 2, 4 }\ndata at 2 { failures = 1, 2 }";
    const { choices, answers } = await sheetOf(study, { testedLevel: "2" });
    expect(choices.testedLevels).toEqual(["1", "2"]);
    expectNear(Number(answers.mean.estimate.mle), 1.5);
  });
});
