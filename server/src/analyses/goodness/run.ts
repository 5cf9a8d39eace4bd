// Runs goodness of fit: the statistics at once, and then their p-values.
import { byName, type Goodness } from "../../api/results";
import type { Study } from "../../language/study";
import { subkey } from "../../math/random";
import { parameterQuantities } from "../../models/lifetime/parameter-terms";
import { valueOf } from "../../models/quantity";
import type { ReportPart } from "../../report/assemble";
import type { Findings, RunContext } from "../analysis";
import { checkFigures } from "../fit/figures/life";
import type { Fit } from "../fitted";
import type { Runner } from "../jobs";
import { plansOf, type ModelledStudy } from "../modelled-study";
import { MOST_SIMULATED_UNITS } from "../refits";
import { CHECKS, timeLabelOf } from "../sections";
import { fitEachCauseAlone, type FitAlone } from "./alone";
import { defaultGoodnessReplicates } from "./budget";
import { distancesOf } from "./job";
import type { GoodnessOptions } from "./options";
import { remarkOnGoodness } from "./remarks";

type AloneResult = NonNullable<Goodness["alone"]>[string];

async function measureAlone(
  { name, fit }: FitAlone,
  seed: number,
  replicates: number,
  runner: Runner,
): Promise<AloneResult> {
  const key = subkey(seed, `alone ${name}`);
  const { ks, ad, cvm } = await distancesOf(fit, { plans: [], replicates, key, runner });
  const { status, x } = fit.estimate;
  const parameters = parameterQuantities(fit.model);
  const estimates = byName(parameters, (parameter) => (status === "converged" ? valueOf(parameter, x) : NaN));
  return { ks, ad, cvm, estimates };
}

async function measure(
  modelled: ModelledStudy,
  fit: Fit,
  alone: readonly FitAlone[],
  replicates: number,
  runner: Runner,
): Promise<Goodness> {
  const { seed } = modelled.study;
  const key = subkey(seed, "goodness");
  const whole = await distancesOf(fit, { plans: plansOf(modelled), replicates, key, runner });
  if (alone.length === 0) return whole;

  const results: AloneResult[] = [];
  for (const each of alone) results.push(await measureAlone(each, seed, replicates, runner));
  return { ...whole, alone: byName(alone, (_, k) => results[k]) };
}

function figuresOf(fit: Fit, alone: readonly FitAlone[], study: Study): ReportPart[] {
  const timeLabel = timeLabelOf(study.timeUnit);
  const ofWhole = checkFigures(fit, study, timeLabel);
  const ofEach = alone.flatMap(({ name, cause, fit: own }) => checkFigures(own, study, timeLabel, { name, cause }));
  return [{ section: CHECKS, figures: [...ofWhole, ...ofEach] }];
}

function replicatesFor({ replicates }: GoodnessOptions, { model, counts }: Fit): number {
  if (counts.units > MOST_SIMULATED_UNITS) return 0;
  return replicates ?? defaultGoodnessReplicates(model, counts);
}

export async function runGoodness(
  options: GoodnessOptions,
  modelled: ModelledStudy,
  fit: Fit,
  context: RunContext,
): Promise<Findings> {
  const { problems, runner } = context;
  const alone = options.eachCauseAlone ? fitEachCauseAlone(fit, options.span, problems) : [];
  const figures = (): ReportPart[] => figuresOf(fit, alone, modelled.study);
  if (context.isWatched) {
    context.onPartial({ result: { goodness: await measure(modelled, fit, alone, 0, runner) }, figures });
  }

  const replicates = replicatesFor(options, fit);
  const goodness = await measure(modelled, fit, alone, replicates, runner);
  remarkOnGoodness(goodness, fit, options, replicates, problems);
  return { result: { goodness }, figures };
}
