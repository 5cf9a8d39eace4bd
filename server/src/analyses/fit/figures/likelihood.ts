// What the likelihood looks like around the fit: profiles, a contour, and how the answers move with tau.
import { formValue } from "../../../math/jet";
import { increasingRoot } from "../../../math/roots";
import { evenly, range } from "../../../math/summary";
import { Problems } from "../../../language/problems";
import type { Study } from "../../../language/study";
import { givenTau } from "../../../models/lifetime/copula";
import { LOG, type Link } from "../../../math/link";
import { LifetimeModel } from "../../../models/lifetime/model";
import { formTerm, type Quantity } from "../../../models/quantity";
import { defaultQuantities, reportQuantities } from "../../../models/lifetime/report-names";
import { varied } from "../../compare/comparison";
import type { Fit } from "../../findings";
import { lifetimeFitter } from "../../lifetime-fitter";
import { Delta, isEstimable, zOf } from "../../../fitting/intervals";
import { Profile } from "../../../fitting/profile";
import type { EstimateResult, Confidence } from "../../../api/results";
import { percent } from "../../../report/digits";
import type { Figure } from "../../../report/document";
import { band, figure, line, points, reference, type AxisPlan } from "../../../report/figure-parts";

/** These figures refit many times. On more rows than this they would be slow, and the profiles plain parabolas. */
export const MOST_ROWS_REFITTED = 10_000;

function axisFor(label: string, link: Link, values: readonly number[]): AxisPlan {
  const finite = values.filter((value) => value > 0 && value < Infinity);
  return { label, scale: link === LOG && Math.max(...finite) > 8 * Math.min(...finite) ? "log" : "linear" };
}

export function profileFigure(
  quantity: Quantity,
  result: EstimateResult,
  { fitter, estimate }: Fit,
  confidence: Confidence,
): Figure[] {
  const { name, link } = quantity;
  const { u, spread, value } = new Delta().measure(quantity, estimate);
  const z = zOf(confidence);
  if (!isEstimable(quantity, estimate) || !(spread > 0) || !result.intervals.profile) return [];
  const ends = result.intervals.profile
    .map(link.forward)
    .sort((a, b) => a - b)
    .map((end, k) =>
      Number.isFinite(end) ? u + 1.25 * (end - u) : u + (k ? 1 : -1) * Math.min(8, 2 * Math.max(z, 1.5) * spread),
    );
  const curve = new Profile(fitter, estimate, quantity, spread).curve(ends[0], ends[1], 9);
  const x = curve.map((point) => link.inverse(point.u));
  const cut = (-z * z) / 2;
  return [
    figure(
      `profile-${name}`,
      `Profile likelihood: ${name}`,
      "The interval is where the curve lies above the dashed line.",
      axisFor(name, link, x),
      { label: "Relative log-likelihood", min: Math.min(-0.5, 1.7 * cut), max: 0.15 },
      [
        line(
          "Profile",
          "ink",
          x,
          curve.map(({ root }) => (-root * root) / 2),
        ),
        reference(`${percent(confidence.level)} limit`, [x[0], x[x.length - 1]], [cut, cut]),
        points("Estimate", "ink", [value], [0]),
      ],
    ),
  ];
}

const RAYS = 36;
const FURTHEST = 12;

/** The joint likelihood region of two parameters, with the others at their best, traced along rays from the estimate. */
export function contourFigure({ fitter, estimate }: Fit, level: number): Figure[] {
  const { model, likelihood, newton } = fitter;
  const n = model.size;
  const { covariance } = estimate;
  const single = model.free.filter(({ form }) => form.index.length === 1);
  const pair = [
    ...single.filter(({ causes }) => causes.includes(0)),
    ...single.filter(({ causes }) => !causes.includes(0)),
  ].slice(0, 2);
  if (pair.length < 2 || estimate.status !== "converged") return [];
  const [a, b] = pair.map(({ form }) => form.index[0]);
  const others = range(n).filter((i) => i !== a && i !== b);
  const radius = Math.sqrt(-2 * Math.log1p(-level));
  const sd = Math.sqrt(covariance[a * n + a]);
  const rest = Math.sqrt(covariance[b * n + b] - (covariance[a * n + b] / sd) ** 2);
  // How every coordinate moves with each of two uncorrelated unit steps.
  const first = range(n).map((i) => covariance[i * n + a] / sd);
  const second = range(n).map((i) => (covariance[i * n + b] - first[i] * first[b]) / rest);
  let guess = Math.log(radius);
  const rim = evenly(0, 2 * Math.PI, RAYS + 1).map((angle) => {
    const direction = range(n).map((i) => Math.cos(angle) * first[i] + Math.sin(angle) * second[i]);
    const x = estimate.x.slice();
    const found = increasingRoot(
      (logDistance, slope) => {
        const distance = Math.exp(logDistance);
        direction.forEach((step, i) => (x[i] = estimate.x[i] + distance * step));
        if (others.length > 0 && newton.climb(likelihood, x, others, 30) === "undefined") return Infinity;
        const drop = estimate.logLikelihood - likelihood.evaluate(x, 1);
        slope[0] = (-distance * (likelihood.gradient[a] * direction[a] + likelihood.gradient[b] * direction[b])) / drop;
        return Number.isNaN(drop) ? Infinity : Math.log((2 * Math.max(drop, 1e-9)) / radius ** 2);
      },
      guess,
      Math.log(FURTHEST),
      5e-3,
    );
    if (Number.isFinite(found)) guess = found;
    return pair.map(({ form, link }) =>
      Number.isFinite(found)
        ? link.inverse(
            formValue(
              form,
              estimate.x.map((value, i) => value + Math.exp(found) * direction[i]),
            ),
          )
        : NaN,
    );
  });
  const [x, y] = [0, 1].map((k) => rim.map((point) => point[k]));
  const centre = pair.map(({ form, link }) => link.inverse(formValue(form, estimate.x)));
  return [
    figure(
      "contour",
      `Joint region: ${pair[0].name} and ${pair[1].name}`,
      `Pairs inside the contour are consistent with the data.${x.some(Number.isNaN) ? " It is open where the likelihood never falls far enough." : ""}`,
      axisFor(pair[0].name, pair[0].link, x),
      axisFor(pair[1].name, pair[1].link, y),
      [
        line(`${percent(level)} likelihood contour`, "ink", x, y),
        points("Estimate", "ink", [centre[0]], [centre[1]], { marker: "cross" }),
      ],
    ),
  ];
}

const TAUS = [0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8];

export function sensitivityFigures({ fitter: { model }, estimate, rows }: Fit, study: Study): Figure[] {
  const { copula } = study.distribution;
  const given = copula && givenTau(copula);
  if (!copula || given === undefined || estimate.status !== "converged") return [];
  const taus = [
    ...new Set([...(given < 0 ? [-0.6, -0.3] : []), ...TAUS.filter((tau) => Math.abs(tau - given) > 0.03), given]),
  ].sort((a, b) => a - b);
  const z = zOf(study);
  const fits = taus.map((value) => {
    const other = new LifetimeModel(varied(model.spec, { copula: { ...copula, given: { name: "tau", value } } }));
    const fit = lifetimeFitter(other, rows).maximise(estimate.x, "warm");
    const answers = study.report
      ? reportQuantities(study.report, other, new Problems())
      : defaultQuantities(other)
          .filter(({ name }) => name.startsWith("b10"))
          .slice(0, 1);
    const latent = other.free.filter(
      ({ base, causes: [j], level }) =>
        (level ?? 0) === 0 && (base === other.causes[j].family.scale || base === "slope"),
    );
    return [
      ...answers.slice(0, 3),
      ...latent.slice(0, 2).map(({ name, link, form }) => ({ name, ...formTerm(form, link) })),
    ].map((quantity) => {
      const { u, spread } = fit.status === "converged" ? new Delta().measure(quantity, fit) : new Delta();
      return {
        name: quantity.name,
        link: quantity.link,
        values: [u, u - z * spread, u + z * spread].map(quantity.link.inverse),
      };
    });
  });
  return fits[0].map(({ name, link }, q) => {
    const [value, a, b] = [0, 1, 2].map((k) => fits.map((fit) => fit[q].values[k]));
    const all = [...value, ...a, ...b].filter(Number.isFinite);
    return figure(
      `tau-${name}`,
      `Sensitivity to tau: ${name}`,
      "The data cannot choose tau. This is the answer refitted under each assumption.",
      { label: "Kendall's tau" },
      { ...axisFor(name, link, all), min: Math.min(...all), max: Math.max(...all) },
      [
        band(`${percent(study.level)} log-Wald band`, "ink", taus, a, b),
        line("Refitted", "ink", taus, value),
        points("This study", "ink", [given], [value[taus.indexOf(given)]]),
      ],
    );
  });
}
