// The parts of a run that draw new samples around the fit: goodness of fit, the bootstrap and Bayes.
import { subkey } from "../math/random";
import { range } from "../math/summary";
import { listed, plain } from "../language/problems";
import { Rows, tally } from "../data/rows";
import { LifetimeModel } from "../models/lifetime/model";
import { parameterQuantities, valueOf } from "../models/quantity";
import { observedMasking } from "../models/lifetime/sampling";
import { chainLength } from "../analyses/bayes/chain";
import { joinChains } from "../analyses/bayes/draws";
import { Posterior } from "../analyses/bayes/posterior";
import { summariseBayes, type Sampled } from "../analyses/bayes/summary";
import { jackknifeAccelerations, recordWidth, summariseBootstrap } from "../analyses/bootstrap/bootstrap";
import type { Findings, Fit } from "../analyses/findings";
import type { Effort } from "../fitting/fitter";
import { lifetimeFitter } from "../analyses/lifetime-fitter";
import { defaultGoodnessReplicates, GoodnessMeter } from "../analyses/goodness/meter";
import { byName, type Goodness } from "../api/results";
import { TOLERATED_SHARE } from "../analyses/simulate/summary";
import { listedLevels } from "./describe";
import type { Source } from "./jobs";
import type { CheckedStudy } from "./prepare";
import { isLarge, type Runner } from "./runner";

/** The observed statistics are worth a finer incidence curve than each replicate's. */
const FINE_PANELS = 256;
/** Simulating without a plan costs a draw for every unit. */
const MOST_SIMULATED_UNITS = 1e7;

export class Resampling {
  constructor(
    private readonly prepared: CheckedStudy,
    private readonly findings: Findings,
    private readonly fit: Fit,
    private readonly runner: Runner,
  ) {}

  private source({ fitter: { model }, estimate, rows }: Fit, plans: Findings["plans"], resample = false): Source {
    return {
      spec: model.spec,
      x: estimate.x,
      plans,
      masking: observedMasking(rows, model.causes.length),
      rows: resample || model.levels.some((_, level) => !plans[level]) ? rows : undefined,
      resample,
    };
  }

  private effort(
    { estimate }: Fit,
    source: Source,
    key: ReturnType<typeof subkey>,
    replicates: number,
  ): Promise<Effort> {
    return estimate.rivals.some(({ isPeak }) => isPeak)
      ? Promise.resolve("wide")
      : this.runner.effortFor(source, key, replicates);
  }

  private get canSimulate(): boolean {
    const { estimate, counts } = this.fit;
    return estimate.status === "converged" && !counts.inspected && counts.units <= MOST_SIMULATED_UNITS;
  }

  private async distances(fit: Fit, plans: Findings["plans"], replicates: number, name: string): Promise<Goodness> {
    const {
      fitter: { model },
      estimate,
      rows,
      counts,
    } = fit;
    const meter = new GoodnessMeter(model, counts, FINE_PANELS);
    const observed = new Float64Array(meter.width).fill(NaN);
    let simulated: Float64Array = new Float64Array(0);
    if (estimate.status === "converged" && !counts.inspected) {
      meter.measure(rows, estimate.x, observed);
      if (replicates > 0) {
        const source = this.source(fit, plans);
        const key = subkey(this.prepared.study.seed, name);
        const effort = await this.effort(fit, source, key, replicates);
        simulated = await this.runner.all(
          "Goodness of fit",
          { kind: "goodness", source, effort, key, counts },
          replicates,
          isLarge(source),
        );
      }
    }
    return meter.result(observed, simulated, (level) => {
      const { units, censored, truncated } =
        level === undefined
          ? counts
          : tally(
              rows.filter((i) => rows.level[i] === level),
              model.causes.length,
            );
      return censored === 0 && !truncated ? units : undefined;
    });
  }

  /** Fits each cause's times, at each level, as if they were a complete sample. */
  fitEachAlone(): void {
    const {
      fitter: { model },
      rows,
      counts,
    } = this.fit;
    const { problems, study } = this.prepared;
    const levels = listedLevels(model);
    if (counts.inspected) {
      return problems.info(
        "each-cause-alone",
        study.fit.span,
        "each_cause_alone needs exact failure times, and these data have inspections.",
      );
    }
    for (const [j, cause] of model.causes.entries()) {
      for (const level of levels.length > 0 ? levels : [undefined]) {
        const own = new Rows();
        const name = level === undefined ? cause.name : `${cause.name},${model.levels[level].label}`;
        for (let i = 0; i < rows.length; i++) {
          if (rows.causes[i] !== 1 << j || (level ?? rows.level[i]) !== rows.level[i]) continue;
          const at = own.copy(rows, i);
          [own.causes[at], own.level[at], own.entry[at]] = [1, 0, 0];
        }
        const fitter = lifetimeFitter(
          new LifetimeModel({
            distribution: { ...study.distribution, causes: [cause], shared: [], copula: undefined },
            levels: [{ label: "", values: [] }],
          }),
        ).load(own);
        this.findings.alone.push({
          name,
          cause: j,
          fit: { model: fitter.model, fitter, estimate: fitter.fit(), rows: own, counts: tally(own, 1) },
        });
      }
    }
    const loose = this.findings.alone.filter(({ fit }) => fit.estimate.status !== "converged").map(({ name }) => name);
    problems.info(
      "each-cause-alone",
      study.fit.span,
      `each_cause_alone treats each cause's times as a complete sample, as papers do. That ignores the competition and the survivors, so it does not test the model that was fitted.${loose.length > 0 ? ` No maximum exists for ${listed(loose)} alone.` : ""}`,
    );
  }

  /** Without `simulate` it gives the statistics alone, at once, and says nothing yet. */
  async goodness(simulate: boolean): Promise<void> {
    const {
      fit,
      findings,
      prepared: { study, problems },
    } = this;
    const {
      counts,
      estimate,
      fitter: { model },
    } = fit;
    const { span } = study.distribution;
    const wanted = study.fit.goodnessReplicates ?? defaultGoodnessReplicates(model, counts);
    const replicates = simulate && counts.units <= MOST_SIMULATED_UNITS ? wanted : 0;
    const goodness = await this.distances(fit, findings.plans, replicates, "goodness");
    const alone = [];
    for (const each of findings.alone) {
      const { ks, ad, cvm } = await this.distances(each.fit, [], replicates, `alone ${each.name}`);
      const { estimate: own, fitter } = each.fit;
      alone.push({
        name: each.name,
        ks,
        ad,
        cvm,
        estimates: byName(parameterQuantities(fitter.model), (parameter) =>
          own.status === "converged" ? valueOf(parameter, own.x) : NaN,
        ),
      });
    }
    findings.outcome.goodness = {
      ...goodness,
      alone: alone.length > 0 ? byName(alone, ({ ks, ad, cvm, estimates }) => ({ ks, ad, cvm, estimates })) : undefined,
    };
    if (!simulate) return;
    const why =
      estimate.status !== "converged"
        ? "Goodness of fit is not measured, since there is no fit to measure."
        : counts.inspected
          ? "KS, Anderson–Darling and Cramér–von Mises need exact failure times, so they are not defined for inspections. Compare the fit with Turnbull's estimate in the plots."
          : [
              replicates === 0 &&
                (study.fit.goodnessReplicates === 0
                  ? "With goodness_replicates = 0 there are no bootstrap p-values."
                  : "These data are large or costly to refit, so goodness of fit has no bootstrap p-values; set goodness_replicates in a fit block to get them."),
              Number.isNaN(goodness.ks.p_nominal) && "The nominal KS p-value is for complete samples only.",
              model.causes.length > 1 &&
                Number.isNaN(Object.values(goodness.causes ?? {})[0].ks.statistic) &&
                "Causes are not tested one by one, since some are masked or the stress levels are many.",
            ]
              .filter((sentence) => sentence)
              .join(" ");
    if (why) problems.info("goodness", span, why);
    const least = Math.min(goodness.ks.p_bootstrap, goodness.ad.p_bootstrap, goodness.cvm.p_bootstrap);
    if (least < 0.01) {
      problems.warn(
        "poor-fit",
        span,
        `The model fits these data poorly (bootstrap p = ${plain(least, 2)}), so its estimates and intervals may mislead.${fit.rows.count.some((count, i) => count > 3 && fit.rows.causes[i] !== 0) ? " Many failures share a time; if times were rounded, that alone can cause this, and they are better given as intervals." : ""}\nLook at the probability plot, and try others with fit { compare = all }.`,
      );
    }
  }

  async bootstrap(): Promise<void> {
    const {
      fit,
      findings,
      prepared: { study, problems },
    } = this;
    const { bootstrap: options, report, seed } = study;
    const { quantities, plans } = findings;
    if (!options) return;
    const { replicates, intervals, span } = options;
    const method = options.method ?? (plans.some((plan) => plan) && !fit.counts.inspected ? "parametric" : "resample");
    if (method === "resample" ? fit.estimate.status !== "converged" : !this.canSimulate) {
      return problems.warn(
        "no-bootstrap",
        span,
        `The bootstrap was not run: ${fit.estimate.status === "converged" ? "there are too many units to simulate.\nUse method = resample." : "it needs an estimate to start from, and the likelihood has no maximum."}`,
      );
    }
    const source = this.source(fit, plans, method === "resample");
    const key = subkey(seed, "bootstrap");
    const bca = intervals.includes("bca");
    const width = recordWidth(quantities.length);
    const effort = await this.effort(fit, source, key, replicates);
    const scored = bca && !source.resample ? fit.estimate : undefined;
    const records = (findings.bootstrapRecords = await this.runner.all(
      "Bootstrap",
      { kind: "bootstrap", source, effort, key, report, scored },
      replicates,
      isLarge(source),
    ));
    const accelerations =
      bca && source.resample
        ? jackknifeAccelerations(fit.fitter, fit.rows, fit.estimate.x, quantities, subkey(key, "jackknife"))
        : undefined;
    const unusable = range(replicates).filter((r) => !records[r * width]).length;
    const summaries = summariseBootstrap(
      { quantities, estimate: fit.estimate, records, accelerations },
      intervals,
      study,
    );
    findings.outcome.bootstrap = {
      method,
      replicates,
      unusable,
      estimates: byName(quantities, (_, q) => summaries[q]),
    };
    if (unusable > TOLERATED_SHARE * replicates) {
      problems.warn(
        "unusable-replicates",
        span,
        `${unusable} of ${replicates} bootstrap samples had no finite maximum. The mean, standard error and t interval use only the rest; percentile and BCa intervals rank them where they were heading.\nPrefer those or the profile intervals, or share or fix a parameter.`,
      );
    }
    const lacking = quantities.filter((_, q) =>
      [summaries[q].se, ...Object.values(summaries[q].intervals).flat()].some(Number.isNaN),
    );
    if (lacking.length > 0) {
      problems.info(
        "no-value",
        span,
        `Some bootstrap figures of ${listed(lacking.map(({ name }) => name))} do not exist: refits gave infinite values, too few gave any, or the BCa correction left its range.`,
      );
    }
  }

  async bayes(): Promise<void> {
    const {
      fit,
      findings,
      runner,
      prepared: { study, problems, priors: asked },
    } = this;
    const { model } = fit.fitter;
    const { quantities } = findings;
    const results = [];
    const settled = await runner.settle(
      asked,
      this.canSimulate ? this.source(fit, findings.plans) : undefined,
      subkey(study.seed, "bayes"),
    );
    for (const [b, options] of study.bayes.entries()) {
      const priors = settled[b];
      const { name, chains, draws, warmup, sampler, span } = options;
      if (!priors) {
        problems.warn(
          "no-bayes",
          span,
          "This block was not run: an elicited prior needs a fit to simulate from, with exact failure times.\nGive the priors as numbers.",
        );
        continue;
      }
      if (asked[b].some(({ kind }) => kind === "elicited")) {
        problems.warn(
          "elicited-twice",
          span,
          "These elicited priors come from the fit to the same data, so the data are used twice and the credible intervals are too narrow.\nUse priors from other knowledge for real decisions.",
        );
      }
      const posterior = new Posterior(fit.fitter, priors);
      const modes = posterior.modes(fit.estimate);
      const sampled: Sampled = { options, priors, unheld: modes.length > 0 ? posterior.unheld(modes[0]) : [] };
      if (modes.length > 0 && posterior.exists(sampled.unheld)) {
        const job = {
          kind: "chains",
          key: subkey(study.seed, `bayes ${name}`),
          spec: model.spec,
          rows: fit.rows,
          report: study.report,
          options: { sampler, draws, warmup },
          priors,
          modes,
        } as const;
        const numbers = await runner.all(
          name === "default" ? "Bayes" : `Bayes ${name}`,
          job,
          chains,
          (draws + warmup) * (fit.rows.length + 200 * (study.report?.length ?? 0)) > 1e6,
        );
        const length = chainLength(quantities.length, draws);
        sampled.draws = joinChains(
          range(chains).map((c) => numbers.subarray(c * length, (c + 1) * length)),
          quantities.length,
          sampler === "importance",
        );
      }
      findings.bayes.push(sampled);
      results.push({ name, result: summariseBayes(sampled, model, quantities, study, problems) });
      findings.outcome.bayes = byName(results, ({ result }) => result);
    }
  }
}
