// Maximum likelihood: the estimates of the parameters and `report` names, their intervals, and the plots of the fit.
import type { Outcome } from "../../api/results";
import type { Problems } from "../../language/problems";
import { counted, listed } from "../../language/wording";
import { givenValues } from "../../models/lifetime/given-values";
import type { Headline } from "../../report/assemble";
import type { Analysis, Task } from "../analysis";
import { intervalName } from "../interval-names";
import type { ModelledStudy } from "../modelled-study";
import { ESTIMATES } from "../sections";
import { answerTables } from "./answer-tables";
import { readFit, type FitOptions } from "./options";
import { LIKELIHOOD_IN_REPLICATES, likelihoodInReplicates } from "./replicate";
import { runFit } from "./run";
import { checkHasSpacings } from "./spacings";
import { FIT_BLOCK } from "./words";

function plan(options: FitOptions, modelled: ModelledStudy, problems: Problems): Task {
  if (options.spacings && modelled.data) checkHasSpacings(modelled.data.counts, options.span, problems);
  return {
    startingValues: givenValues(options.starts, modelled.model, FIT_BLOCK, problems),
    analyseFit: (fitted, context) => runFit(options, modelled, fitted, context),
    inReplicates: likelihoodInReplicates(options),
  };
}

function methods({ estimates = {} }: Outcome): string[] {
  const results = Object.values(estimates);
  if (results.length === 0) return [];

  const given = new Set(results.flatMap((result) => Object.keys(result.intervals)));
  const hasSpacings = results.some(({ spacings }) => spacings !== undefined);
  const intervals = listed([...given].map(intervalName));
  return [
    "Parameters were estimated by maximum likelihood, " +
      `with standard errors from the observed information and ${intervals} intervals.`,
    ...(hasSpacings ? ["They were also estimated by the maximum product of spacings."] : []),
  ];
}

function headline({ fit: criteria, data }: Outcome): Headline | undefined {
  if (!criteria || !data) return undefined;

  const failures = counted(data.units - data.censored, "failure");
  const sample = `${counted(data.units, "unit")}: ${failures} and ${counted(data.censored, "survivor")}`;
  switch (criteria.status) {
    case "converged":
      return { kind: "answer", text: `Fitted to ${sample}.` };
    case "boundary":
      return { kind: "no-answer", text: `These data cannot determine the whole model (${sample}).` };
    case "failed":
      return { kind: "no-answer", text: `No maximum was found (${sample}).` };
  }
}

export const fit: Analysis<FitOptions> = {
  blocks: { fit: FIT_BLOCK },
  read: readFit,
  plan,
  replicateMethod: LIKELIHOOD_IN_REPLICATES,
  tables: (outcome, study) => [{ section: ESTIMATES, tables: answerTables(outcome, study) }],
  methods,
  headline,
};
