// Life against stress: the fitted median and B10 lives, from the tested levels to the use level.
import type { Confidence } from "../../../api/results";
import { evenly, spread } from "../../../math/sequences";
import { lifeTerm } from "../../../models/lifetime/life-quantities";
import type { LifetimeModel } from "../../../models/lifetime/model";
import type { Term } from "../../../models/quantity";
import { percent } from "../../../report/digits";
import type { Figure, Series } from "../../../report/document";
import { figure } from "../../../report/figure";
import { band, line, points, tone } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { confidenceBand } from "./band";
import { eventSeries } from "./events";

const LIVES = [
  { label: "Median life", share: 0.5 },
  { label: "B10 life", share: 0.1 },
];
const CURVE_POINTS = 25;
const MOST_ROWS = 5000;

/** One figure for each stress, with any others at their use values. */
export function stressFigures(fit: Fit, confidence: Confidence, timeLabel: string): Figure[] {
  const { model } = fit;
  const { stress } = model.spec;
  const hasNamedLevels = model.levels.some(({ values }) => values.some((value) => typeof value === "string"));
  if (!stress || fit.estimate.status !== "converged" || hasNamedLevels) return [];

  const isOnlyStress = stress.variables.length === 1;
  return stress.variables.map(({ name }, variable) => {
    const series = lifeCurves(fit, confidence, variable);
    if (isOnlyStress) series.push(...observedLives(fit, variable));
    if (model.use) series.push(livesInUse(fit, confidence, variable, Number(model.use[variable])));

    return figure({
      id: `life-stress-${name}`,
      title: isOnlyStress ? "Life against stress" : `Life against ${name}`,
      caption: captionOf(model, confidence, isOnlyStress),
      x: { label: name },
      y: { label: timeLabel, scale: "log" },
      series,
    });
  });
}

function captionOf(model: LifetimeModel, { level }: Confidence, isOnlyStress: boolean): string {
  const sentences = [`With ${percent(level)} bands.`];
  if (!isOnlyStress) sentences.push(`Other stresses are at their ${model.use ? "use" : "first"} values.`);
  if (model.stressDesign) sentences.push("Outside the tested levels, all rests on the assumed relation.");
  return sentences.join(" ");
}

const testedStresses = (model: LifetimeModel, variable: number): number[] =>
  model.levels.map(({ values }) => Number(values[variable]));

/** Without a relation, the model says nothing between the tested levels. */
function stressesDrawn(model: LifetimeModel, variable: number): number[] {
  const stresses = testedStresses(model, variable);
  if (!model.stressDesign) return stresses;

  if (model.use) stresses.push(Number(model.use[variable]));
  stresses.sort((a, b) => a - b);
  return evenly(stresses[0], stresses[stresses.length - 1], CURVE_POINTS);
}

/** The age by which this share has failed, with one stress set to `stress`. */
function lifeAt(model: LifetimeModel, variable: number, stress: number, share: number): Term | undefined {
  const others = model.use ?? model.levels[0].values;
  const lifetime = model.atStress(others.map((other, k) => (k === variable ? stress : other)));
  return lifetime && lifeTerm("quantile", lifetime, share);
}

function lifeCurves(fit: Fit, confidence: Confidence, variable: number): Series[] {
  const stresses = stressesDrawn(fit.model, variable);
  return LIVES.flatMap(({ label, share }, k) => {
    const terms = stresses.map((stress) => lifeAt(fit.model, variable, stress, share));
    const { values, lower, upper } = confidenceBand(terms, fit, confidence);
    return [
      band(`${percent(confidence.level)} band`, tone(k), stresses, lower, upper, { quiet: true }),
      line(label, tone(k), stresses, values, { dash: k }),
    ];
  });
}

function livesInUse(fit: Fit, confidence: Confidence, variable: number, stress: number): Series {
  const terms = LIVES.map(({ share }) => lifeAt(fit.model, variable, stress, share));
  const { values } = confidenceBand(terms, fit, confidence);
  const stresses = values.map(() => stress);
  return points("At use stress", "ink", stresses, values, { marker: "diamond" });
}

function observedLives(fit: Fit, variable: number): Series[] {
  const { model, rows } = fit;
  const tested = testedStresses(model, variable);
  const place = { x: (row: number) => tested[rows.level[row]], y: (row: number) => rows.time[row] };
  return eventSeries(fit, spread(rows.length, MOST_ROWS), place, "Survivors");
}
