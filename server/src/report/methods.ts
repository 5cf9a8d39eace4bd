// The verdict that leads a report, and the methods paragraph that ends it.
import { grouped } from "../language/limits";
import { counted, listed } from "../language/problems";
import type { Outcome, StudySummary } from "../api/results";
import { percent } from "./digits";
import type { Report } from "./document";
import { intervalName } from "./tables/estimates";

export function verdictOf({ diagnostics, fit, data, simulation, study }: Outcome): Report["verdict"] {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  if (errors > 0 || !study) {
    return { tone: "bad", text: `The study has ${counted(errors, "error")}, so nothing was computed.` };
  }
  const caution =
    warnings > 0 ? ` Read the ${warnings > 1 ? `${warnings} warnings` : "warning"} before using the numbers.` : "";
  const tone = warnings > 0 ? "caution" : "good";
  if (!fit || !data) {
    return {
      tone,
      text: simulation
        ? `Simulated ${counted(simulation.length, "design")}, with ${counted(simulation[0].replicates, "replicate")} of each.${caution}`
        : "This study has no data: it is a simulation of its plan.",
    };
  }
  const sample = `${counted(data.units, "unit")}: ${counted(data.units - data.censored, "failure")} and ${counted(data.censored, "survivor")}`;
  if (fit.status === "converged") return { tone, text: `Fitted to ${sample}.${caution}` };
  return {
    tone: "bad",
    text: `${fit.status === "boundary" ? "These data cannot determine the whole model" : "No maximum was found"} (${sample}).`,
  };
}

export function modelSentence({ causes, shared, copula, stress }: StudySummary): string {
  const lawOf = ({ family, fixed }: StudySummary["causes"][number]): string =>
    family +
    (Object.keys(fixed).length > 0
      ? ` (${Object.entries(fixed)
          .map(([name, value]) => `${name} = ${value}`)
          .join(", ")})`
      : "");
  const laws = [...new Set(causes.map(lawOf))].map(
    (law) =>
      `${law} for ${listed(
        causes.filter((cause) => lawOf(cause) === law).map(({ name }) => name),
        30,
      )}`,
  );
  const life =
    causes.length === 1
      ? `Life was modelled as ${lawOf(causes[0])}.`
      : `The latent lifetimes of ${causes.length} competing causes were modelled as ${listed(laws, 30)}${shared.length > 0 ? `, with ${listed(shared)} shared` : ""}, and ${copula ? `joined by a ${copula} copula` : "taken as independent"}.`;
  const own = new Set(
    causes.flatMap(({ family, formula }) => (formula ? [`The family ${family} has ${formula}.`] : [])),
  );
  return [life, ...own, ...(stress ? [`Under stress, ${stress}.`] : [])].join(" ");
}

export function methodsParagraph(outcome: Outcome, study: StudySummary): string {
  const { estimates, goodness, bootstrap, bayes, simulation, version } = outcome;
  const names = (intervals: object): string => listed(Object.keys(intervals).map(intervalName));
  const [first] = Object.values(estimates ?? {});
  return [
    modelSentence(study),
    study.plans.length > 0
      ? `The test plan was ${listed(study.plans, 12)}.`
      : "Censoring was taken as independent of life.",
    first &&
      `Parameters were estimated by maximum likelihood, with standard errors from the observed information and ${names(first.intervals)} intervals.`,
    !!goodness?.replicates &&
      `Goodness-of-fit p-values came from ${counted(goodness.replicates, "parametric bootstrap sample")}.`,
    bootstrap &&
      `The bootstrap used ${grouped(bootstrap.replicates)} ${bootstrap.method === "parametric" ? "parametric samples" : "resamples"}, of which ${bootstrap.unusable} had no finite maximum.`,
    ...Object.values(bayes ?? {}).map(
      ({ priors, sampler, chains, draws, converged }) =>
        `Under the priors ${listed(
          Object.entries(priors).map(([name, prior]) => `${name} ~ ${prior}`),
          30,
        )}, the posterior was drawn by the ${sampler} sampler in ${counted(chains, "chain")} of ${counted(draws, "draw")}${converged ? "" : ", and did not converge"}.`,
    ),
    simulation &&
      `The Monte Carlo study had ${counted(simulation.length, "design")} with ${counted(simulation[0].replicates, "replicate")} of each${simulation.length > 1 ? `, varying ${listed(Object.keys(simulation[0].design))}` : ""}.`,
    `Intervals are ${study.bounds === "two_sided" ? "two-sided" : `one-sided (${study.bounds})`} at ${percent(study.level)}.`,
    `All was computed with crisk ${version}, seed ${study.seed}.`,
  ]
    .filter((sentence) => typeof sentence === "string")
    .join(" ");
}
