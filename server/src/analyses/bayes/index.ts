// Bayes: posterior estimates and credible intervals, for each `bayes` block.
import type { BayesResult } from "../../api/results";
import type { StudyText } from "../../language/check";
import type { Problems } from "../../language/problems";
import { counted, listed } from "../../language/wording";
import type { Analysis, Task } from "../analysis";
import { checkSomethingIsFree } from "../estimable";
import type { ModelledStudy } from "../modelled-study";
import { remarkOnUnreportedLives } from "../unreported-lives";
import { ELICITING_JOB, type BayesBlock } from "./elicit";
import { workloadOf } from "./budget";
import { CHAINS_JOB } from "./job";
import { readBayesBlock, type BayesOptions } from "./options";
import { priorsOf } from "./prior-lines";
import { RANKING_JOB } from "./ranking";
import { BAYES_IN_REPLICATES, bayesInReplicates } from "./replicate";
import { CHAINS, runBayes, SECTION } from "./run";
import { bayesTables } from "./tables";
import { BAYES_BLOCK } from "./words";

const MOST_PRIORS_NAMED = 30;

function read(text: StudyText, problems: Problems): BayesOptions[] | undefined {
  const blocks = text.blocks("bayes").map((block) => readBayesBlock(block, problems));
  return blocks.length > 0 ? blocks : undefined;
}

function checkBlock(options: BayesOptions, modelled: ModelledStudy, problems: Problems): BayesBlock {
  const { model, quantities } = modelled;
  const { chains, draws, span } = options;
  const priors = priorsOf(options, model, problems);
  checkSomethingIsFree(modelled, span, problems);
  problems.within("kept", chains * draws * (quantities.length + model.size), span);
  return { options, priors };
}

function plan(written: BayesOptions[], modelled: ModelledStudy, problems: Problems): Task {
  const blocks = written.map((options) => checkBlock(options, modelled, problems));
  remarkOnUnreportedLives("Bayes", modelled, written[0].span, problems);
  return {
    analyseFit: (fit, context) => runBayes(blocks, modelled, fit, context),
    workload: workloadOf(written, modelled),
    inReplicates: bayesInReplicates(blocks),
  };
}

function methodSentence({ priors, sampler, chains, draws, converged }: BayesResult): string {
  const lines = Object.entries(priors).map(([name, prior]) => `${name} ~ ${prior}`);
  const size = `${counted(chains, "chain")} of ${counted(draws, "draw")}`;
  const ending = converged ? "" : ", and did not converge";
  const drawing = `the posterior was drawn by the ${sampler} sampler in ${size}`;
  return `Under the priors ${listed(lines, MOST_PRIORS_NAMED)}, ${drawing}${ending}.`;
}

export const bayes: Analysis<BayesOptions[]> = {
  blocks: { bayes: BAYES_BLOCK },
  onCommand: "Bayes",
  read,
  plan,
  jobs: [ELICITING_JOB, CHAINS_JOB, RANKING_JOB],
  replicateMethod: BAYES_IN_REPLICATES,
  tables: ({ bayes: blocks = {} }, study) =>
    Object.entries(blocks).flatMap(([name, result]) => {
      const [posterior, convergence] = bayesTables(name, result, study);
      return [
        { section: SECTION, tables: [posterior] },
        { section: CHAINS, tables: [convergence] },
      ];
    }),
  methods: ({ bayes: blocks = {} }) => Object.values(blocks).map(methodSentence),
};
