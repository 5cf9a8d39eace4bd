// Integrals across a threshold, whose derivatives must follow it.
import { describe, it } from "vitest";
import { pointOf } from "../../../server/src/models/lifetime/given-values";
import { lifeTerm } from "../../../server/src/models/lifetime/life-quantities";
import { Likelihood } from "../../../server/src/models/lifetime/likelihood";
import { naturalJet } from "../../../server/src/models/quantity";
import { checkedStudy, expectNear, listed, table } from "../../support/study";

function modelled(
  causes,
  values,
  data = listed([
    [3, "a"],
    [4, "b"],
  ]),
) {
  const { model, sample } = checkedStudy(`distribution { ${causes} }\n${data}`);
  const threshold = model.parameters.find(({ base }) => base === "threshold")?.form.index[0];
  return { model, rows: sample.rows, x: pointOf(model, new Map(Object.entries(values))), threshold };
}

describe("a cause with a threshold, beside an exponential one", () => {
  const [a, b, start] = [0.5, 0.2, 2];
  const exponentials = (data?) =>
    modelled(
      "a ~ shifted(exponential); b ~ exponential",
      { "lambda[a]": a, "threshold[a]": start, "lambda[b]": b },
      data,
    );
  const risk = (Math.exp(-b * start) * a) / (a + b);

  it("has the risk of its closed form, with both its derivatives in the threshold", () => {
    const { model, x, threshold } = exponentials();
    const { value, gradient, hessian } = naturalJet(lifeTerm("relative_risk", model.atLevel(0)))(x, 2);

    expectNear(value, risk, 1e-8);
    expectNear(gradient[threshold], -b * risk, 1e-7);
    expectNear(hessian[threshold * x.length + threshold], b * b * risk, 1e-6);
  });

  it("has the mean life of its closed form", () => {
    const { model, x } = exponentials();
    const mean = (1 - Math.exp(-b * start)) / b + Math.exp(-b * start) / (a + b);

    expectNear(naturalJet(lifeTerm("mean_life", model.atLevel(0)))(x, 0).value, mean, 1e-8);
  });

  it("has the likelihood of its closed form for an inspection that spans the threshold", () => {
    const { model, rows, x, threshold } = exponentials(
      table([
        ["after", "time", "cause"],
        [1, 5, "a"],
      ]),
    );
    const likelihood = new Likelihood(model).load(rows);
    const beyond = Math.exp(-(a + b) * (5 - start));

    expectNear(likelihood.evaluate(x, 1), Math.log(risk * (1 - beyond)), 1e-8);
    expectNear(likelihood.gradient[threshold], -b - ((a + b) * beyond) / (1 - beyond), 1e-7);
  });

  it("has SciPy's incidences where its density starts steeply", () => {
    const values = { "eta[a]": 3, "beta[a]": 1.2, "threshold[a]": start, "lambda[b]": b };
    const { model, x, threshold } = modelled("a ~ shifted(weibull); b ~ exponential", values);
    const ever = naturalJet(lifeTerm("relative_risk", model.atLevel(0)))(x, 1);

    expectNear(ever.value, 0.41719492666, 1e-7);
    expectNear(ever.gradient[threshold], -b * ever.value, 1e-6);
    expectNear(naturalJet(lifeTerm("incidence", model.atLevel(0), 4))(x, 0).value, 0.25396835181, 1e-7);
  });
});

it("does not miss a narrow part of a mixture", () => {
  const values = {
    "lambda_1[a]": 1,
    "mu_2[a]": Math.log(50),
    "sigma_2[a]": 1e-4,
    "share_1[a]": 0.9,
    "lambda[b]": 0.01,
  };
  const { model, x } = modelled("a ~ mixture(exponential, lognormal); b ~ exponential", values);

  expectNear(naturalJet(lifeTerm("relative_risk", model.atLevel(0)))(x, 0).value, 0.9 / 1.01 + 0.1 * Math.exp(-0.5));
});
