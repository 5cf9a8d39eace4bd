// How the answers move with the assumed Kendall's tau, which the data cannot choose.
import { Problems } from "../../../language/problems";
import type { Study } from "../../../language/study";
import type { Link } from "../../../math/link";
import { givenTau } from "../../../models/lifetime/kendall-tau";
import { defaultQuantities } from "../../../models/lifetime/life-quantities";
import { LifetimeModel } from "../../../models/lifetime/model";
import { reportQuantities } from "../../../models/lifetime/report-names";
import { formTerm, type Term } from "../../../models/quantity";
import { roughly } from "../../../report/axes";
import type { Figure } from "../../../report/document";
import { figure, fitAxis } from "../../../report/figure";
import { band, line, points } from "../../../report/figure-parts";
import { withDistribution } from "../../compare/rival-fits";
import type { Fit } from "../../fitted";
import { lifetimeFitter } from "../../lifetime-fitter";
import { confidenceBand, NO_POINT, type BandedPoint } from "./band";
import { quantityAxis } from "./refits";

const TAUS = [0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8];
const NEGATIVE_TAUS = [-0.6, -0.3];
/** A tau this near the study's own gives way to it. */
const NEAREST_TAU = 0.03;
const MOST_ANSWERS = 3;
const MOST_LATENT_PARAMETERS = 2;

type NamedTerm = Term & { name: string };

/** One quantity under one tau. */
interface Refitted extends BandedPoint {
  name: string;
  link: Link;
  bandName?: string;
}

export function sensitivityFigures(fit: Fit, study: Study): Figure[] {
  const { copula } = study.distribution;
  const given = copula && givenTau(copula);
  if (!copula || given === undefined || fit.estimate.status !== "converged") return [];

  const taus = tausAround(given);
  const byTau = taus.map((value) => {
    const spec = withDistribution(fit.model.spec, { copula: { ...copula, given: { name: "tau", value } } });
    return refit(new LifetimeModel(spec), fit, study);
  });

  return byTau[0].map((_, q) => {
    const curve = byTau.map((quantities) => quantities[q]);
    return sensitivityFigure(taus, curve, given);
  });
}

function tausAround(given: number): number[] {
  const negative = given < 0 ? NEGATIVE_TAUS : [];
  const others = TAUS.filter((tau) => Math.abs(tau - given) > NEAREST_TAU);
  return [...new Set([...negative, ...others, given])].sort((a, b) => a - b);
}

function refit(model: LifetimeModel, original: Fit, study: Study): Refitted[] {
  const fitter = lifetimeFitter(model, original.rows);
  const estimate = fitter.maximise(original.estimate.x, "warm");
  const fit = { ...original, model, fitter, estimate };
  return [...answersOf(model, study), ...latentParameters(model)].map((term) => {
    const point = estimate.status === "converged" ? intervalPoint(term, fit, study) : NO_POINT;
    return { name: term.name, link: term.link, ...point };
  });
}

function intervalPoint(term: Term, fit: Fit, study: Study): BandedPoint & { bandName: string } {
  const { values, lower, upper, label } = confidenceBand([term], fit, study);
  return { value: values[0], lower: lower[0], upper: upper[0], bandName: label };
}

/** The first `report` names, or else a B10 life. */
function answersOf(model: LifetimeModel, { report }: Study): NamedTerm[] {
  if (report) return reportQuantities(report, model, new Problems()).slice(0, MOST_ANSWERS);
  const b10 = defaultQuantities(model).find(({ name }) => name.startsWith("b10"));
  return b10 ? [b10] : [];
}

/** The causes' own scales and slopes, which depend most on tau. */
function latentParameters(model: LifetimeModel): NamedTerm[] {
  return model.free
    .filter(({ level }) => (level ?? 0) === 0)
    .filter(({ base, causes: [cause] }) => model.families[cause].scales.includes(base) || base === "slope")
    .slice(0, MOST_LATENT_PARAMETERS)
    .map(({ name, link, form }) => ({ name, ...formTerm(form, link) }));
}

function sensitivityFigure(taus: number[], curve: readonly Refitted[], given: number): Figure {
  const [quantity] = curve;
  const bandName = curve.find((point) => point.bandName)?.bandName ?? "";
  const values = curve.map(({ value }) => value);
  const lower = curve.map((point) => point.lower);
  const upper = curve.map((point) => point.upper);
  const shown = [...values, ...lower, ...upper].filter(Number.isFinite);
  const own = values[taus.indexOf(given)];

  return figure({
    id: `tau-${quantity.name}`,
    title: `Sensitivity to tau: ${quantity.name}`,
    choice: { of: "tau", title: "Sensitivity to tau", label: quantity.name },
    caption: "The data cannot choose tau. This is the answer refitted under each assumption, with no calibration.",
    x: { label: "Kendall's tau" },
    y: fitAxis(quantityAxis(quantity, shown), shown),
    series: [
      band(bandName, "ink", taus, lower, upper),
      line("Refitted", "ink", taus, values),
      points("This study", "ink", [given], [own], { detail: `τ ${roughly(given)} gives ${roughly(own)}` }),
    ],
  });
}
