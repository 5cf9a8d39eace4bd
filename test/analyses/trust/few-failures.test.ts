import { expect, test } from "vitest";
import { QUICK, warned } from "../../support/cautions";
import { codes, table } from "../../support/study";

const few = (text: string) => warned("few-failures", text);
const failing = (cause: string, times: number[]) => times.map((time) => [time, cause, 1]);
const data = (...rows: unknown[][]) => table([["time", "cause", "count"], ...rows, [1000, "censored", 4]]);

const WEIBULL = "distribution { life ~ weibull }";
const THREE = data(...failing("life", [150, 420, 800]));
const SIX = data(...failing("life", [150, 300, 420, 610, 800, 930]));
const WEAR = failing("wear", [110, 190, 260, 340, 420, 500, 590, 680, 790, 900]);
const SURGE = failing("surge", [200, 450, 850]);
const SHORT = "fit { goodness_replicates = 0; calibration_replicates = 199 }";

test("under five failures warn even with a calibrated interval, and mark all that rests on the shape", async () => {
  const { message, touched } = await few(`${WEIBULL}\n${THREE}\nreport { b10 = quantile(0.1) }\n${SHORT}`);
  expect(message).toMatch(/^beta is estimated from only 3 failures \(95% calibrated interval .*eta and b10 rest/);
  expect(touched).toEqual(["eta", "beta", "b10"]);
});

test("five to nine failures warn only without a calibrated interval, and the fix keeps the others", async () => {
  const options = "fit { intervals = wald; goodness_replicates = 0; calibration_replicates = 199 }";
  const { fixes } = await few(`${WEIBULL}\n${SIX}\nreport { }\n${options}`);
  const { outcome } = fixes.get("Add calibrated intervals");
  expect(Object.keys(outcome.estimates.beta.intervals)).toEqual(["wald", "calibrated"]);
  expect(codes(outcome)).not.toContain("few-failures");
});

test("the fix turns calibration back on", async () => {
  const { fixes } = await few(`${WEIBULL}\n${SIX}\nreport { }\n${QUICK}`);
  const { intervals } = fixes.get("Add calibrated intervals").outcome.estimates.beta;
  expect(Object.keys(intervals).sort()).toEqual(["calibrated", "log_wald", "profile", "wald"]);
});

test.each([
  ["ten failures", `distribution { wear ~ weibull }\n${data(...WEAR)}`],
  ["a held shape", `distribution { life ~ weibull(beta = 2) }\n${THREE}`],
  ["a family with no shape", `distribution { life ~ exponential }\n${THREE}`],
  [
    "a shape shared with many failures",
    `distribution { wear, surge ~ weibull; shared = beta }\n${data(...WEAR, ...SURGE)}`,
  ],
  ["no failures, which have their own warning", `${WEIBULL}\n${data()}`],
])("no warning for %s", async (_, study) => {
  expect((await few(`${study}\n${QUICK}`)).message).toBeUndefined();
});

test("one thin cause leaves the other's figures unmarked, and can borrow or hold its shape", async () => {
  const report = "report { worn = quantile(0.1, cause = wear) }";
  const { touched, fixes } = await few(
    `distribution { surge, wear ~ weibull }\n${data(...WEAR, ...SURGE)}\n${report}\n${SHORT}`,
  );
  expect(touched).toEqual(["eta[surge]", "beta[surge]"]);
  expect(fixes.get("Share beta between the causes").outcome.study.shared).toEqual(["beta"]);

  const held = fixes.get("Assume that surge has a constant hazard: hold beta at 1").outcome;
  expect(held.study.causes.map(({ name, fixed }) => [name, fixed])).toEqual([
    ["surge", { beta: 1 }],
    ["wear", {}],
  ]);
});

test("a shape that the data rule out is not offered, shared or held", async () => {
  const rows = data(...WEAR, ...failing("surge", [960, 970, 980, 990]));
  const { message, fixes } = await few(`distribution { surge, wear ~ weibull }\n${rows}\nreport { }\n${SHORT}`);
  expect(message).toContain("only 4 failures");
  expect([...fixes.keys()]).toEqual([]);
});

test("a shape that another line names is not taken away", async () => {
  const { message, fixes } = await few(`${WEIBULL}\n${THREE}\nreport { spread = 1 / beta }\n${SHORT}`);
  expect(message).toContain("life ~ weibull(beta = …)");
  expect([...fixes.keys()]).toEqual([]);
});
