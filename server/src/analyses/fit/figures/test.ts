// The test itself: its course in time, and life against stress.
import { evenly, range, spread } from "../../../math/summary";
import type { Plan } from "../../../language/check/scheme";
import { isOneCause, onlyCause } from "../../../data/rows";
import { termsIn } from "../../../plans/runner";
import { lifeTerm, MOST_LEVELS_LISTED } from "../../../models/lifetime/report-names";
import type { Fit } from "../../fitted";
import { Delta, zOf } from "../../../fitting/intervals";
import { brief, percent } from "../../../report/digits";
import type { Figure, Series } from "../../../report/document";
import {
  band,
  causeColour,
  causeLabel,
  figure,
  line,
  MARKERS,
  points,
  reference,
  steps,
  tone,
} from "../../../report/figure-parts";
import type { Confidence } from "../../../api/results";

const MOST_POINTS = 400;

/** One series of points for each cause, for masked failures and for survivors. */
function events(
  { fitter: { model }, rows }: Fit,
  indices: readonly number[],
  place: (i: number) => [number, number],
  survivors: string,
): Series[] {
  const kindOf = (i: number): number =>
    rows.causes[i] === 0 ? -1 : isOneCause(rows.causes[i]) ? onlyCause(rows.causes[i]) : -2;
  return [...range(model.causes.length), -2, -1].map((kind) => {
    const all = indices.filter((i) => kindOf(i) === kind);
    const own = spread(all.length, MOST_POINTS).map((k) => all[k]);
    const [x, y] = [0, 1].map((k) => own.map((i) => place(i)[k]));
    const origins = own.map((i): [number, number] => [rows.block[i], rows.line[i]]);
    if (kind < 0) {
      return points(kind === -1 ? survivors : "Cause not known", "muted", x, y, {
        origins,
        marker: kind === -1 ? "cross" : "diamond",
      });
    }
    return points(model.causes.length > 1 ? causeLabel(model.causes[kind].name) : "Failures", causeColour(kind), x, y, {
      origins,
      marker: MARKERS[kind % 4],
    });
  });
}

export function timelineFigures(fit: Fit, plans: readonly (Plan | undefined)[], timeLabel: string): Figure[] {
  const {
    fitter: {
      model: { levels },
    },
    rows,
    counts,
  } = fit;
  if (levels.length > MOST_LEVELS_LISTED || counts.truncated) return [];
  return levels.map(({ label }, level) => {
    const indices = range(rows.length).filter((i) => rows.level[i] === level);
    const left = new Float64Array(rows.length);
    const units = indices.reduce((sum, i) => sum + rows.count[i], 0);
    const plan = plans[level];
    indices.reduce((alive, i) => (left[i] = alive - rows.count[i]), units);
    const picks = spread(indices.length, MOST_POINTS).map((k) => indices[k]);
    const suffix = levels.length > 1 ? ` at ${label}` : "";
    const limits = plan
      ? [
          ...termsIn(plan.stop).filter(({ kind }) => kind === "time"),
          ...(plan.removalsEnd < Infinity ? [{ label: "T", value: plan.removalsEnd }] : []),
        ]
      : [];
    return figure(
      `timeline${suffix}`,
      `The ${plan ? "test" : "data"} over time${suffix}`,
      `Units still ${plan ? "on test" : "watched"}, with each failure and ${plan ? "withdrawal" : "survivor"}.`,
      { label: timeLabel, min: 0 },
      { label: "Units left", min: 0 },
      [
        {
          ...steps(
            "Units left",
            "muted",
            picks.map((i) => rows.time[i]),
            picks.map((i) => left[i]),
            [0, units, 0],
          ),
          quiet: true,
        },
        ...limits.map(({ label: name, value }, k) =>
          reference(
            plan?.type === "custom" ? `Limit ${brief(value)}` : `${name} = ${brief(value)}`,
            [value, value],
            [0, units],
            { dash: 1 + (k % 4), colour: "ink" },
          ),
        ),
        ...events(
          fit,
          indices,
          (i) => [rows.time[i], left[i] + (rows.causes[i] === 0 ? rows.count[i] : 0)],
          plan ? "Withdrawn" : "Survivors",
        ),
      ],
    );
  });
}

/** One figure for each stress, with any others at their use values. */
export function stressFigures(fit: Fit, confidence: Confidence, timeLabel: string): Figure[] {
  const {
    fitter: { model },
    estimate,
    rows,
  } = fit;
  const { stress } = model.spec;
  const { use, levels } = model;
  const z = zOf(confidence);
  if (
    !stress ||
    estimate.status !== "converged" ||
    levels.some(({ values }) => values.some((value) => typeof value === "string"))
  ) {
    return [];
  }
  return stress.variables.map(({ name }, v) => {
    const tested = levels.map(({ values }) => Number(values[v]));
    const all = [...tested, ...(use ? [Number(use[v])] : [])].sort((a, b) => a - b);
    const base = use ?? levels[0].values;
    const stresses = model.stressDesign ? evenly(all[0], all[all.length - 1], 25) : tested;
    const alone = stress.variables.length === 1;
    const lives = (p: number, values: readonly number[]): number[][] =>
      values.map((value) => {
        const view = model.atStress(base.map((other, k) => (k === v ? value : other)));
        const { u, spread: se } = view ? new Delta().measure(lifeTerm("quantile", view, p), estimate) : new Delta();
        return [u, u - z * se, u + z * se].map(Math.exp);
      });
    const series = [0.5, 0.1].flatMap((p, k) => {
      const curve = lives(p, stresses);
      const [value, lower, upper] = [0, 1, 2].map((part) => curve.map((each) => each[part]));
      return [
        band(`${percent(confidence.level)} band`, tone(k), stresses, lower, upper, { quiet: true }),
        line(k ? "B10 life" : "Median life", tone(k), stresses, value, { dash: k }),
      ];
    });
    const marks = use
      ? [
          points(
            "At use stress",
            "ink",
            [0, 1].map(() => Number(use[v])),
            [0.5, 0.1].map((p) => lives(p, [Number(use[v])])[0][0]),
            { marker: "diamond" },
          ),
        ]
      : [];
    const data = alone
      ? events(fit, spread(rows.length, 5000), (i) => [tested[rows.level[i]], rows.time[i]], "Survivors")
      : [];
    return figure(
      `life-stress-${name}`,
      alone ? "Life against stress" : `Life against ${name}`,
      `With ${percent(confidence.level)} bands.${alone ? "" : ` Other stresses are at their ${use ? "use" : "first"} values.`}${model.stressDesign ? " Outside the tested levels, all rests on the assumed relation." : ""}`,
      { label: name },
      { label: timeLabel, scale: "log" },
      [...series, ...data, ...marks],
    );
  });
}
