// Families that are built from others, and the ranges in a family of the user's own.
import { describe, expect, it } from "vitest";
import { completionsAt } from "../../../server/src/editor/completion";
import { hoverAt } from "../../../server/src/editor/hover";
import { editsOf } from "../../../server/src/editor/quick-fixes";
import { editing } from "../../support/editor";
import { studyOf } from "../../support/field-data";
import { checkedStudy, errors, expectNear, run, sum } from "../../support/study";

const TIMES = [0.2, 0.3, 0.5, 0.6, 0.8];

describe("a family built from others", () => {
  it.each([
    ["limited(shifted(weibull(beta = 2), 0.1))", ["eta", "fraction"]],
    ["mixture(weibull, lognormal)", ["eta_1", "beta_1", "mu_2", "sigma_2", "share_1"]],
    [
      "mixture(exponential, shifted(exponential), exponential, share_2 = 10%)",
      ["lambda_1", "lambda_2", "threshold_2", "lambda_3", "share_1"],
    ],
    ["dead_on_arrival(weibull, beta = 1)", ["eta", "dead"]],
  ])("%s has the free parameters %j", (family, names) => {
    expect(checkedStudy(studyOf(family, TIMES)).model.parameters.map(({ name }) => name)).toEqual(names);
  });

  it.each([
    ["shifted", "is built from one family"],
    ["mixture(weibull)", "is built from 2 to 4 families"],
    ["shifted(weibul)", "Did you mean weibull?"],
    ["shifted(normal)", "those of normal do not"],
    ["shifted(dead_on_arrival(weibull))", "Write dead_on_arrival(shifted(…))"],
    ["limited(limited(weibull))", "two parameters called fraction"],
    ["limited(weibull, fraction = 30)", "between 0 and 1"],
    ["shifted(weibull, threshold = -1)", "0 or more"],
    ["shifted(weibull(beta = 1), beta = 2)", "given twice"],
    ["mixture(weibull, weibull, weibull, 0.6, 0.5)", "leaves nothing for the last part"],
    ["weibull3", "shifted(weibull)"],
  ])("%s is refused", (family, advice) => {
    expect(errors(studyOf(family, TIMES)).map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
  });

  it.each([
    ["life ~ shif‸ted(weibull)", "three-parameter Weibull"],
    ["life ~ limited(wei‸bull)", "exp(−(t/eta)^beta)"],
    ["life ~ limited(weibull, frac‸tion = 0.5)", "can ever fail"],
    ["life ~ mixture(weibull, lognormal, sig‸ma_2 = 1)", "Of part 2 of the mixture"],
  ])("is explained on hover: %s", (line, words) => {
    const { study, position } = editing(`distribution { ${line} }`);

    expect(hoverAt(study, position).contents.value).toContain(words);
  });

  it.each([
    ["life ~ ‸", "dead_on_arrival"],
    ["life ~ shifted(‸)", "lognormal"],
    ["life ~ shifted(weibull, ‸)", "threshold"],
    ["life ~ mixture(weibull, ‸)", "generalized_gamma"],
  ])("is completed: %s", (line, label) => {
    const { study, position, around } = editing(`distribution {\n${line}\n}`);

    expect(completionsAt(study, position, around).map((item) => item.label)).toContain(label);
  });
});

describe("a family of the user's own", () => {
  const own = (lines) => studyOf("own", TIMES, `family own {\n${lines}\n}`);

  it("fits within its support", async () => {
    const { estimates } = await run(own("positive = a; support = 0, 1; cdf = t^a"));
    const a = -TIMES.length / sum(TIMES.map(Math.log));

    expectNear(estimates.a.mle, a);
    expectNear(estimates.mean_life.mle, a / (a + 1));
  });

  it.each(["0, 10", "0.1, infinity", "-infinity, 10"])("fits a parameter between %s", async (ends) => {
    const { estimates } = await run(own(`between[a] = ${ends}; cumulative_hazard = exp(a) * t`));

    expectNear(estimates.a.mle, Math.log(TIMES.length / sum(TIMES)));
  });

  it.each([
    ["erf(t / (s * sqrt(2)))", Math.sqrt(sum(TIMES.map((t) => t * t)) / TIMES.length)],
    ["1 - exp(-max(t, t / 2) * pi / s)", (Math.PI * sum(TIMES)) / TIMES.length],
    ["1 - exp(-min(t, 2 * t) / s)", sum(TIMES) / TIMES.length],
  ])("fits the CDF %s", async (cdf, s) => {
    expectNear((await run(own(`positive = s; cdf = ${cdf}`))).estimates.s.mle, s);
  });

  it.each([
    ["positive = a, b; cdf = (t / b)^a", "Add support = 0, b"],
    ["positive = a, m; survival = (m / t)^a", "Add support = m, infinity"],
    ["real = m; positive = s; cdf = normal_cdf((t - m) / s)", "Add support = -infinity, infinity"],
  ])("is offered the support that mends %s", (lines, title) => {
    const { study, edited } = editing(`‸${own(lines)}`);
    const [fix] = study.checked.problems.list[0].fixes;

    expect(fix.title).toBe(title);
    expect(errors(edited(editsOf(study, fix)))).toEqual([]);
  });

  it.each([
    ["positive = a; support = 0, 1; survival = exp(-a * t)", "must have failed by the end"],
    ["positive = a; support = 1, 0; cdf = t^a", "must start before it ends"],
    ["positive = a; support = 1; cdf = t^a", "takes two ends"],
    ["positive = a; support = 0, c; cdf = t^a", "no parameter of this family called c"],
    ["between[a] = 2, 1; survival = exp(-a * t)", "must be below the second"],
  ])("is refused with %s", (lines, advice) => {
    expect(errors(own(lines)).map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
  });
});
