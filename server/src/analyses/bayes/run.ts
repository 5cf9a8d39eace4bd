// Runs each `bayes` block on a study's data.
import type { BayesResult } from "../../api/results";
import { confidenceFor } from "../../fitting/confidence";
import type { Problems } from "../../language/problems";
import { subkey } from "../../math/random";
import { range } from "../../math/sequences";
import type { SectionHead } from "../../report/assemble";
import { TABS } from "../../report/tabs";
import type { Findings, RunContext } from "../analysis";
import type { Fit } from "../fitted";
import { jobOf } from "../jobs";
import { plansOf, type ModelledStudy } from "../modelled-study";
import { canSimulate, sourceAround } from "../refits";
import { isBriefSampling, isLongChain } from "./budget";
import { chainLength } from "./chain";
import { drawFiles } from "./draw-files";
import { joinChains } from "./draws";
import { isElicited, settlePriors, type BayesBlock } from "./elicit";
import { bayesFigures } from "./figures";
import { CHAINS_JOB } from "./job";
import type { BayesOptions } from "./options";
import { posteriorPoints } from "./points";
import { Posterior } from "./posterior";
import type { NumericPrior } from "./prior";
import { rankDraws } from "./ranking";
import { summariseBayes, type SampledPosterior } from "./summary";

export const SECTION: SectionHead = { id: "bayes", title: "Bayes", tab: TABS.estimates, isSlow: true, order: 50 };
export const CHAINS: SectionHead = {
  id: "chains",
  title: "Did the chains converge?",
  tab: TABS.checks,
  isSlow: true,
  order: 75,
};

const OF_CHAINS = /-(trace-|autocorrelation$)/;

async function samplePosterior(
  options: BayesOptions,
  priors: NumericPrior[],
  { study, quantities }: ModelledStudy,
  fit: Fit,
  { runner, isWatched }: RunContext,
): Promise<SampledPosterior> {
  const posterior = new Posterior(fit.fitter, priors);
  const modes = posterior.modes(fit.estimate);
  const unheld = modes.length > 0 ? posterior.unheld(modes[0]) : [];
  if (modes.length === 0 || !posterior.exists(unheld)) return { options, priors, unheld };

  const { name, chains, draws, warmup, sampler } = options;
  const job = jobOf(CHAINS_JOB, {
    spec: fit.model.spec,
    data: fit.rows,
    report: study.report,
    options: { sampler, draws, warmup },
    priors,
    modes,
    key: subkey(study.seed, `bayes ${name}`),
  });
  const reportNames = study.report?.length ?? 0;
  const isBrief = isBriefSampling(options, fit, reportNames);
  const numbers = await runner.all(job, {
    stage: name === "default" ? "Bayes" : `Bayes ${name}`,
    count: chains,
    isHeavy: isLongChain(options, fit, reportNames) && (isWatched || !isBrief),
    isBrief,
  });

  const length = chainLength(quantities.length, draws);
  const outputs = range(chains).map((chain) => numbers.subarray(chain * length, (chain + 1) * length));
  return { options, priors, unheld, draws: joinChains(outputs, quantities.length, sampler === "importance") };
}

function remarkOnElicited(block: BayesBlock, wasSettled: boolean, problems: Problems): void {
  const { span } = block.options;
  if (!wasSettled) {
    problems.warn(
      "no-bayes",
      span,
      "This block was not run: an elicited prior needs a fit to simulate from, with exact failure times.\n" +
        "Give the priors as numbers.",
    );
  } else if (isElicited(block)) {
    problems.warn(
      "elicited-twice",
      span,
      "These elicited priors come from the fit to the same data, " +
        "so the data are used twice and the credible intervals are too narrow.\n" +
        "Use priors from other knowledge for real decisions.",
    );
  }
}

function findingsOf(
  done: readonly { sampled: SampledPosterior; result: BayesResult }[],
  modelled: ModelledStudy,
): Findings {
  if (done.length === 0) return { result: {} };

  const { model, quantities } = modelled;
  const blocks = done.map(({ sampled }) => sampled);
  return {
    result: { bayes: Object.fromEntries(done.map(({ sampled, result }) => [sampled.options.name, result])) },
    figures: () =>
      blocks
        .flatMap((sampled, index) => bayesFigures(sampled, index, model, quantities))
        .map((figure) => ({ section: OF_CHAINS.test(figure.id) ? CHAINS : SECTION, figures: [figure] })),
    files: () => drawFiles(blocks, quantities),
    posteriors: blocks.map(({ options: { name }, draws }) => ({
      name,
      points: (most) => (draws ? posteriorPoints(draws, model, quantities, most) : []),
    })),
  };
}

export async function runBayes(
  blocks: readonly BayesBlock[],
  modelled: ModelledStudy,
  fit: Fit,
  context: RunContext,
): Promise<Findings> {
  const { study, model, quantities } = modelled;
  const { runner, problems } = context;
  const source = canSimulate(fit) ? sourceAround(fit, plansOf(modelled)) : undefined;
  const settled = await settlePriors(blocks, source, subkey(study.seed, "bayes"), runner);
  const confidences = quantities.map((quantity) => confidenceFor(quantity, fit.estimate.x, study));

  const done: { sampled: SampledPosterior; result: BayesResult }[] = [];
  for (const [index, block] of blocks.entries()) {
    const priors = settled[index];
    remarkOnElicited(block, priors !== undefined, problems);
    if (!priors) continue;

    const sampled = await samplePosterior(block.options, priors, modelled, fit, context);
    const ranked = sampled.draws ? await rankDraws(sampled.draws, runner) : [];
    done.push({ sampled, result: summariseBayes({ ...sampled, ranked }, model, quantities, confidences, problems) });
    if (index < blocks.length - 1) context.onPartial(findingsOf(done, modelled));
  }
  return findingsOf(done, modelled);
}
