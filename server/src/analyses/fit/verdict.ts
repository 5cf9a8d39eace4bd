// Says in words what a fit could not find, and what the analyst can do about it.
import { formValue } from "../../math/jet";
import { insertLines, listed, plain, replace, type Fix, type Problems } from "../../language/problems";
import { written } from "../../language/syntax";
import { firstFault } from "../../models/lifetime/family-check";
import type { Parameter } from "../../parameters/layout";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Estimate } from "../../fitting/estimate";
import type { Fitter } from "../../fitting/fitter";

/** +1 or −1 for a form that is running away, else 0. */
export function headingOf({ index, weight }: Parameter["form"], { drift }: Estimate): number {
  return Math.sign(index.reduce((sum, i, k) => sum + weight[k] * drift[i], 0));
}

/** Where a climb left no trace of a direction, tries both: a runaway costs likelihood one way, an undetermined value neither way. */
export function probeHeadings(fitter: Fitter, estimate: Estimate): void {
  const { likelihood, newton, units, model } = fitter;
  const top = likelihood.evaluate(estimate.x, 0);
  const tau = model.copula?.input.index[0];
  if (
    estimate.status !== "boundary" ||
    !Number.isFinite(estimate.logLikelihood) ||
    (tau !== undefined && estimate.drift[tau] > 0)
  ) {
    return;
  }
  // If the top is reached close to the very first start, it is a flat ridge, and wherever the search wandered on it means nothing.
  const centre = fitter.centre();
  const near = centre.slice();
  newton.climb(likelihood, near, model.whole.coordinates, 60);
  if (
    fitter.surface.hasEveryEvent() &&
    newton.value > top - 1e-7 &&
    near.every((value, i) => !estimate.withheld[i] || Math.abs(value - centre[i]) < 2 * units[i])
  ) {
    return void estimate.drift.fill(0);
  }
  for (const i of model.whole.coordinates.filter((c) => estimate.withheld[c] && estimate.drift[c] === 0).slice(0, 10)) {
    const others = model.whole.coordinates.filter((c) => c !== i);
    const [below, above] = [-1, 1].map((side) => {
      const x = estimate.x.slice();
      return [0.5, 0.5, 1, 1].some((step) => {
        x[i] += side * step * units[i];
        return newton.climb(likelihood, x, others, 60) === "undefined" || newton.value < top - 1e-3;
      });
    });
    if (below !== above) estimate.drift[i] = below ? 1 : -1;
  }
}

function destination(parameter: Parameter, estimate: Estimate): string {
  const heading = headingOf(parameter.form, estimate);
  const end = heading > 0 ? parameter.link.upper : parameter.link.lower;
  return `${parameter.name} → ${end === Infinity ? "∞" : end === -Infinity ? "−∞" : end}`;
}

function waysOut(model: LifetimeModel, away: readonly Parameter[]): { advice: string; fixes: Fix[] } {
  const { distribution } = model.spec;
  if (away.every(({ base }) => base === "tau")) return { advice: "Give the copula a tau, or remove it.", fixes: [] };
  const isScale = ({ base, causes }: Parameter): boolean =>
    causes.length === 0 ||
    model.causes[causes[0]].family.scale === base ||
    !model.causes[causes[0]].family.parameters.some(({ name }) => name === base);
  const shape = away.find((parameter) => !isScale(parameter));
  if (!shape) {
    return {
      advice: away.some(({ level, base }) => level !== undefined || base.startsWith("slope"))
        ? "More failures, at more stress levels, would settle it."
        : "Fix a parameter at a known value, or try another family.",
      fixes: [],
    };
  }
  const {
    base,
    causes: [j],
  } = shape;
  const fixing = `fix it (${written(model.causes[j].name)} ~ ${model.causes[j].family.name}(${base} = …))`;
  if (model.parameters.filter((other) => other.base === base).length < 2) {
    return { advice: `If ${base} is known, ${fixing}; or try another family.`, fixes: [] };
  }
  const end = distribution.sharedEnd;
  const title = `Share ${base} between the causes`;
  return {
    advice: `Share ${base} between the causes (shared = ${base}), ${fixing}, or try another family.`,
    fixes: [
      end === undefined
        ? insertLines(title, distribution.open, [`shared = ${base}`])
        : replace(title, { start: end, end }, `, ${base}`),
    ],
  };
}

const valuesAt = (parameters: readonly Parameter[], x: Float64Array): string =>
  listed(
    parameters.map(({ name, link, form }) => `${name} = ${plain(link.inverse(formValue(form, x)), 3)}`),
    4,
  );

function explainBoundary({ model, likelihood, surface }: Fitter, estimate: Estimate, problems: Problems): void {
  const unseen = model.whole.causes.filter((j) => !surface.hasEvents({ ...model.whole, ...{ causes: [j] } }));
  const withheld = model.free.filter(({ form }) => form.index.some((i) => estimate.withheld[i]));
  for (const j of unseen) {
    const { name, span, family } = model.causes[j];
    const own = withheld.filter(({ causes }) => causes.includes(j));
    const shape = own.find(({ base }) => base !== family.scale);
    if (own.length === 0) continue;
    const advice =
      own.length === 1 &&
      likelihood.components.some(
        ({ coordinates }) => coordinates.length === 1 && coordinates[0] === own[0].form.index[0],
      )
        ? "Its exact one-sided bound is given in place of an estimate."
        : `For an exact one-sided bound, fix its shape (${written(name)} ~ ${family.name}(${shape?.base ?? "…"} = …))${model.causes.length > 1 ? "; or remove the cause" : ""}.`;
    problems.warn(
      "no-failures",
      span,
      `No unit failed${model.causes.length > 1 ? ` from ${written(name)}` : ""}, so ${listed(own.map((each) => each.name))} cannot be estimated.\n${advice}`,
    );
  }
  const rest = withheld.filter(({ causes }) => causes.length === 0 || !causes.every((j) => unseen.includes(j)));
  if (rest.length === 0) return;
  const away = rest.filter(({ form }) => headingOf(form, estimate) !== 0);
  const { advice, fixes } = waysOut(model, away.length > 0 ? away : rest);
  const names = listed(rest.map(({ name }) => name));
  const top = estimate.logLikelihood;
  const peak = estimate.rivals.find(({ isPeak }) => isPeak);
  const what =
    away.length === 0
      ? `The data cannot determine ${names}: many values fit equally well (log-likelihood ${plain(top, 7)}).`
      : `The likelihood has no maximum: it ${top === Infinity ? "grows without bound" : `keeps rising, toward a log-likelihood of ${plain(top, 7)},`} as ${listed(away.map((each) => destination(each, estimate)))}. No estimate is given for ${names}, or for what depends on ${rest.length > 1 ? "them" : "it"}.`;
  problems.warn(
    "no-finite-mle",
    rest[0].span,
    `${what}${peak ? ` There is a lower, local peak at ${valuesAt(rest, peak.x)}.` : ""}\n${advice}`,
    ...fixes,
  );
}

/** A second peak this close is inside a 95% likelihood region. */
const NEAR_PEAK = 2;

export function explainFit(fitter: Fitter, estimate: Estimate, oldest: number, problems: Problems): void {
  const { model } = fitter;
  const { span, copula } = model.spec.distribution;
  if (estimate.status === "boundary") explainBoundary(fitter, estimate, problems);
  else if (estimate.status === "failed") {
    problems.warn(
      "fit-failed",
      span,
      `No maximum was found: the likelihood could not be climbed from any starting point, so no estimate is given.\nCheck that the family has a value at every age in the data, up to ${plain(oldest, 4)}. Rescale the time so that ages are near 1, give starting values in a fit block, or try another family.`,
    );
  } else {
    for (const { x, drop } of estimate.rivals.filter((rival) => rival.isPeak && rival.drop < NEAR_PEAK).slice(0, 3)) {
      const moved = model.free.filter(({ form }) => Math.abs(formValue(form, x) - formValue(form, estimate.x)) > 0.05);
      if (moved.length > 0) {
        problems.warn(
          "second-peak",
          moved[0].span,
          `The likelihood has a second peak only ${plain(drop, 2)} lower, at ${valuesAt(moved, x)}. The data barely prefer the one reported.\nUse the profile intervals, which allow for both; the Wald ones do not.`,
        );
      }
    }
  }
  for (const [j, { family, name }] of estimate.status === "failed" ? [] : model.causes.entries()) {
    const view = model.atLevel(0, 1 << j);
    const age = family.builtIn ? undefined : firstFault(view.joint, view.inputsAt(estimate.x), oldest);
    if (age) {
      problems.warn(
        "bad-family",
        family.span,
        `At the fitted values, ${family.name} is no distribution for ${written(name)} near t = ${plain(age, 3)}: its survival rises or has no value. Do not rely on this fit.\nRestrict the parameters so that the formula always holds.`,
      );
    }
  }
  if (copula && !copula.given) {
    problems.warn(
      "tau-estimated",
      copula.span,
      "tau is estimated, but competing-risks data say almost nothing about dependence: what they seem to say comes from the assumed families.\nPrefer fixing tau at plausible values, and see how the answers move.",
    );
  }
}
