// Goodness of fit: distances between the fit and the data, with p-values from samples simulated at the fit.
import { counted } from "../../language/wording";
import type { Analysis } from "../analysis";
import { CHECKS } from "../sections";
import { GOODNESS_JOB } from "./job";
import { readGoodness, type GoodnessOptions } from "./options";
import { runGoodness } from "./run";
import { goodnessTables } from "./tables";

export const goodness: Analysis<GoodnessOptions> = {
  read: readGoodness,
  plan: (options, modelled) => ({ analyseFit: (fit, context) => runGoodness(options, modelled, fit, context) }),
  jobs: [GOODNESS_JOB],
  tables: (outcome) => (outcome.goodness ? [{ section: CHECKS, tables: goodnessTables(outcome.goodness) }] : []),
  methods: (outcome) => {
    const replicates = outcome.goodness?.replicates;
    if (!replicates) return [];
    return [`Goodness-of-fit p-values came from ${counted(replicates, "parametric bootstrap sample")}.`];
  },
};
