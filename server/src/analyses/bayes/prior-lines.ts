// Matches the prior lines of a `bayes` block to a model's parameters.
import { insertLines } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import { listed } from "../../language/wording";
import { FROM_ZERO, LOG, type Link } from "../../math/link";
import { assigned } from "../../models/lifetime/given-values";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Parameter } from "../../parameters/parameter";
import type { BayesOptions, Prior, PriorLine } from "./options";
import { BAYES_BLOCK } from "./words";

const MOST_OFFERS_IN_MESSAGE = 4;

function checkPriorSuits({ name, link, free }: Parameter, { prior, span }: PriorLine, problems: Problems): void {
  if (!free) {
    problems.error(
      "bad-value",
      span,
      `Under two_stage, ${name} follows from the values at each level, so it takes no prior.\nGive those the priors.`,
    );
  } else if (prior.kind === "uniform" && (prior.b <= link.lower || prior.a >= link.upper)) {
    problems.error("bad-value", span, `This prior lies wholly outside the range of ${name}.\nCorrect its ends.`);
  } else if (link.lower < 0 && !["normal", "uniform", "elicited"].includes(prior.kind)) {
    problems.warn(
      "prior-sign",
      span,
      `${name} can have either sign, and this prior forces it to be positive.\n` +
        "If that is not meant, use normal(mean, sd).",
    );
  }
}

function vaguePrior(link: Link): string {
  if (link === LOG) return "gamma(0, 0)";
  // A threshold's density does not vanish at 0, where 1/x would leave it no posterior.
  if (link === FROM_ZERO) return "gamma(1, 0)";
  if (link.upper - link.lower === Infinity) return "normal(0, 1e6)";
  return `uniform(${link.lower}, ${link.upper})`;
}

/** One line with no subscripts serves all the parameters of a name, if none of them has a prior. */
function vagueLines(missing: readonly Parameter[], model: LifetimeModel): string[] {
  const lines = missing.map((parameter) => {
    const namesakes = model.free.filter(({ base }) => base === parameter.base);
    const key = namesakes.every((each) => missing.includes(each)) ? parameter.base : model.keyOf(parameter);
    return `${key} ~ ${vaguePrior(parameter.link)}`;
  });
  return [...new Set(lines)];
}

function reportMissing(missing: Parameter[], model: LifetimeModel, options: BayesOptions, problems: Problems): void {
  const names = listed(missing.map(({ name }) => name));
  const lines = vagueLines(missing, model);
  problems.error(
    "missing-prior",
    options.span,
    `${names} ${missing.length > 1 ? "have" : "has"} no prior.\n` +
      `Add what you know, or vague ones: ${lines.slice(0, MOST_OFFERS_IN_MESSAGE).join("; ")}.`,
    insertLines("Add vague priors", options.open, lines),
  );
}

/** One for each free parameter. A missing one is an error, and `elicited` only holds its place. */
export function priorsOf(options: BayesOptions, model: LifetimeModel, problems: Problems): Prior[] {
  const errorsBefore = problems.errors;
  const lines = assigned(options.priors, model, BAYES_BLOCK, problems);
  for (const [parameter, line] of lines) checkPriorSuits(parameter, line, problems);

  const missing = model.free.filter((parameter) => !lines.has(parameter));
  if (missing.length > 0 && problems.errors === errorsBefore) reportMissing(missing, model, options, problems);

  return model.free.map((parameter) => lines.get(parameter)?.prior ?? { kind: "elicited" });
}
