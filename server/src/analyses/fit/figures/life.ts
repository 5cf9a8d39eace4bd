// The fit beside the data: probability paper, reliability, incidence, hazard, density, and the P-P and Q-Q plots.
import { countBelow, evenly, range, spread } from "../../../math/summary";
import type { LifetimeModel, LifetimeAtStress } from "../../../models/lifetime/model";
import { lifeTerm, MOST_LEVELS_LISTED } from "../../../models/lifetime/report-names";
import type { Fit } from "../../findings";
import { IncidenceCurve } from "../../../models/lifetime/incidence-curve";
import { Delta, zOf } from "../../../fitting/intervals";
import { chosenSteps, medianRanks, turnbull } from "../../../models/lifetime/nonparametric";
import { paperOf } from "../probability-paper";
import { percent } from "../../../report/digits";
import type { Colour, Figure, Scale, Series } from "../../../report/document";
import {
  band,
  bars,
  causeColour,
  causeLabel,
  figure,
  line,
  MARKERS,
  points,
  reference,
  steps,
  tone,
  type AxisPlan,
} from "../../../report/figure-parts";
import type { Confidence } from "../../../api/results";

const MOST_POINTS = 300;
const CURVE_POINTS = 60;
const PAPER_SCALES = new Map<string, Scale>([
  ["Weibull", "weibull"],
  ["lognormal", "normal"],
  ["log-logistic", "logit"],
  ["Fréchet", "frechet"],
]);

/** Evenly spread, but with all of the first few: the early failures are the ones that matter. */
const shown = (length: number): number[] =>
  [...new Set([...range(Math.min(length, 40)), ...spread(length, MOST_POINTS)])].sort((a, b) => a - b);

/** One level's data, as its nonparametric estimate has them. */
interface Group {
  level: number;
  /** "" where there is one level. */
  suffix: string;
  colour: Colour;
  view: LifetimeAtStress;
  times: number[];
  survival: number[];
  /** The survival just before each step. */
  before: number[];
  incidence?: { after: number[]; before: number[] }[];
  origins: Series["origins"];
  first: number;
  last: number;
}

export class LifeFigures {
  private readonly model: LifetimeModel;
  private readonly groups: Group[];
  private readonly estimator: string;
  private readonly bandName: string;
  private readonly time: AxisPlan;

  /** `subject` is for a cause fitted alone. */
  constructor(
    private readonly fit: Fit,
    private readonly confidence: Confidence,
    private readonly timeLabel: string,
    private readonly subject?: { name: string; colour: Colour },
  ) {
    const { model } = fit.fitter;
    this.model = model;
    this.groups = model.levels.length <= MOST_LEVELS_LISTED ? model.levels.map((_, level) => this.group(level)) : [];
    this.estimator = fit.counts.inspected ? "Turnbull" : "Kaplan–Meier";
    this.bandName = `${percent(confidence.level)} ${confidence.bounds === "two_sided" ? "band" : "one-sided bounds"}`;
    const times = this.groups.flatMap((group) => [group.times[0] ?? group.last, group.last]);
    const low = Math.min(...times);
    const high = Math.max(...times);
    const [middle] = this.groups
      .map((group) => group.times[group.times.length >> 1] ?? group.last)
      .sort((a, b) => a - b);
    this.time =
      high > 25 * middle
        ? { label: timeLabel, scale: "log", min: low / 1.5, max: high * 1.3 }
        : {
            label: timeLabel,
            min: low > 0.7 * high ? Math.max(0, 2 * low - high) * 0.999 : 0,
            max: high + 0.03 * (low > 0.7 * high ? high - low : high),
          };
  }

  private group(level: number): Group {
    const {
      model,
      fit: { rows, counts },
    } = this;
    const several = model.levels.length > 1;
    const { steps: exact, first, last } = chosenSteps(rows, model.causes.length, level, shown);
    const inspected = counts.inspected ? turnbull(rows, level) : undefined;
    const found = inspected
      ? shown(inspected.at.length).map((k) => ({
          at: inspected.at[k],
          survival: [inspected.survival[k - 1] ?? 1, inspected.survival[k]],
        }))
      : exact;
    return {
      level,
      first,
      last,
      times: found.map(({ at }) => at),
      before: found.map(({ survival }) => survival[0]),
      survival: found.map(({ survival }) => survival[1]),
      view: model.atLevel(level),
      origins: found.map(({ at }) => this.origin(at, level, model.allCauses)),
      suffix: several ? ` at ${model.levels[level].label}` : "",
      colour: several ? tone(level) : (this.subject?.colour ?? "ink"),
      incidence: inspected
        ? undefined
        : model.causes.map((_, j) => ({
            before: exact.map(({ incidence }) => incidence[j][0]),
            after: exact.map(({ incidence }) => incidence[j][1]),
          })),
    };
  }

  private origin(time: number, level: number, set: number): [number, number] {
    const { rows } = this.fit;
    for (let i = countBelow(rows.time, time, rows.length); i < rows.length && rows.time[i] === time; i++) {
      if (rows.level[i] === level && rows.causes[i] & set) return [rows.block[i], rows.line[i]];
    }
    return [0, 0];
  }

  private hasFit(view: LifetimeAtStress): boolean {
    return !view.coordinates.some((i) => this.fit.estimate.withheld[i]);
  }

  private hazardBy(view: LifetimeAtStress, t: number, given = 0): number {
    const inputs = view.inputsAt(this.fit.estimate.x);
    return view.joint.cumulativeHazard(inputs, t) - view.joint.cumulativeHazard(inputs, given);
  }

  private ages({ scale, min = 0, max = 1 }: AxisPlan, from = 0): number[] {
    const start = Math.max(min, from);
    return scale === "log"
      ? evenly(Math.log(start), Math.log(max), CURVE_POINTS)
          .map(Math.exp)
          .map((t) => Math.max(t, start))
      : evenly(0, 1, CURVE_POINTS).map((s) => start + (max - start) * s ** 1.4);
  }

  /** A life function with its pointwise log-Wald band. */
  private curve(
    name: string,
    view: LifetimeAtStress,
    ages: number[],
    label: string,
    colour: Colour,
    given = 0,
    extra: Partial<Series> = {},
  ): Series[] {
    if (!this.hasFit(view)) return [];
    const z = zOf(this.confidence);
    const rows = ages.map((t) => {
      const term = lifeTerm(name, view, t, 0, given);
      const { u, spread: se, value } = new Delta().measure(term, this.fit.estimate);
      return [value, ...[u - z * se, u + z * se].map(term.link.inverse).sort((a, b) => a - b)];
    });
    const [values, lower, upper] = [0, 1, 2].map((k) => rows.map((row) => row[k]));
    // Far out in a tail the delta method flares. A bound at one age also bounds a monotone curve at the others, so the tighter is drawn.
    const rising = name === "unreliability";
    for (let k = 1, n = ages.length; k < n && name !== "hazard"; k++) {
      const [forward, backward] = rising ? [lower, upper] : [upper, lower];
      forward[k] = (rising ? Math.max : Math.min)(forward[k], forward[k - 1]);
      backward[n - 1 - k] = (rising ? Math.min : Math.max)(backward[n - 1 - k], backward[n - k]);
    }
    return [
      band(this.bandName, colour, ages, lower, upper, { quiet: this.groups.length > 1 }),
      line(label, colour, ages, values, extra),
    ];
  }

  private named(id: string, title: string): [string, string] {
    return this.subject
      ? [`alone-${this.subject.name}-${id}`, `${title}: ${causeLabel(this.subject.name)} alone`]
      : [id, title];
  }

  private get conditional(): string {
    return this.groups.some(({ first }) => first > 0) ? " Both are for units that reached the earliest entry age." : "";
  }

  private plottingPositions(group: Group, set: number): Pick<Series, "x" | "y" | "origins"> {
    const {
      model,
      fit: { rows, counts },
    } = this;
    const whole = set === model.allCauses;
    if (whole && (counts.inspected || counts.truncated)) {
      const reached = this.hasFit(group.view) ? Math.exp(-this.hazardBy(group.view, group.first)) : 1;
      return {
        x: group.times,
        y: group.survival.map((value, k) => 1 - reached * (counts.inspected ? value : (value + group.before[k]) / 2)),
        origins: group.origins,
      };
    }
    // Treating other causes as censoring estimates a latent life only for independent, known causes.
    const ranks =
      whole || !(counts.inspected || counts.truncated || counts.unknown > 0 || model.copula)
        ? medianRanks(rows, set, group.level)
        : [];
    const picks = shown(ranks.length).map((k) => ranks[k]);
    return {
      x: picks.map(({ time }) => time),
      y: picks.map(({ position }) => position),
      origins: picks.map(({ row }) => [rows.block[row], rows.line[row]]),
    };
  }

  private paper(cause?: number): Figure {
    const { model, groups } = this;
    const set = cause === undefined ? model.allCauses : 1 << cause;
    const papers = new Set(
      (cause === undefined ? model.causes : [model.causes[cause]]).map((each) => paperOf(each)?.name),
    );
    const name = (papers.size === 1 && [...papers][0]) || "Weibull";
    const data = groups.map((group) => this.plottingPositions(group, set));
    const use = model.stressDesign && model.use && model.atStress(model.use, set);
    const useAges =
      use && this.hasFit(use)
        ? [0.01, 0.7].map((hazard) => Math.exp(use.joint.logAgeAt(use.inputsAt(this.fit.estimate.x), hazard)))
        : [];
    const times = [...groups.flatMap(({ times: [first], last }) => [first ?? last, last]), ...useAges].filter(
      (t) => t > 0 && t < Infinity,
    );
    const pad = (Math.max(...times) / Math.min(...times)) ** 0.12 + 1e-6;
    const x: AxisPlan = {
      label: this.timeLabel,
      scale: "log",
      min: Math.min(...times) / pad,
      max: Math.max(...times) * pad,
    };
    const positions = data.flatMap(({ y }) => y).filter((p) => p > 0 && p < 1);
    const colourOf = (group: Group): Colour =>
      cause === undefined || groups.length > 1 ? group.colour : causeColour(cause);
    const series = groups.flatMap((group, g) => [
      ...this.curve(
        "unreliability",
        model.atLevel(group.level, set),
        this.ages(x),
        groups.length > 1 ? `Stress ${model.levels[g].label}` : "Fitted",
        colourOf(group),
      ),
      points(
        groups.length > 1 ? `Stress ${model.levels[g].label}` : "Failures",
        colourOf(group),
        data[g].x,
        data[g].y,
        { origins: data[g].origins, marker: MARKERS[g % 4] },
      ),
    ]);
    const caption =
      positions.length === 0
        ? "The data give no plotting positions for one cause here, since causes are dependent or masked, or times are not exact."
        : `If the model fits, the points lie near the line.${cause === undefined ? "" : " Other causes count as survivors."}`;
    const [id, title] =
      cause === undefined
        ? this.named("probability", "Probability plot")
        : [`probability-${model.causes[cause].name}`, `Probability plot: ${causeLabel(model.causes[cause].name)}`];
    const top = Math.max(...positions, positions.length === 0 || use ? 0.9 : 0);
    return figure(
      id,
      title,
      caption,
      x,
      {
        label: `Share failed (${name} paper)`,
        scale: PAPER_SCALES.get(name),
        min: Math.min(0.05, ...positions) / 2,
        max: Math.min(3 * top, 1 - (1 - top) / 3),
      },
      [...series, ...(use ? this.curve("unreliability", use, this.ages(x), "Use stress", "ink", 0, { dash: 1 }) : [])],
    );
  }

  /** Reliability, or its mirror image the CDF. */
  private survival(mirrored: boolean): Figure {
    const { groups, time } = this;
    const flip = (value: number): number => (mirrored ? 1 - value : value);
    const several = groups.length > 1;
    const series = groups.flatMap((group) => [
      ...this.curve(
        mirrored ? "unreliability" : "reliability",
        group.view,
        this.ages(time, group.first),
        several ? `Stress${group.suffix.slice(3)}` : "Fitted",
        group.colour,
        group.first,
      ).slice(Number(mirrored)),
      steps(
        several ? `Stress${group.suffix.slice(3)}` : this.estimator,
        several ? group.colour : "muted",
        group.times,
        group.survival.map(flip),
        [Math.max(time.min ?? 0, group.first), flip(1), group.last],
      ),
    ]);
    const lowest = Math.min(
      ...series.flatMap(({ kind, y }) => (kind === "line" ? y.map(flip).filter(Number.isFinite) : [])),
    );
    const floor = lowest > 0.6 ? Math.max(0, 1 - 1.5 * (1 - lowest)) : 0;
    return figure(
      ...(mirrored ? this.named("ecdf", "Empirical CDF") : this.named("reliability", "Reliability")),
      `Smooth: the fit. Steps: the ${this.estimator} estimate.${this.conditional}`,
      time,
      mirrored ? { label: "Share failed", min: 0, max: 1 - floor } : { label: "Share surviving", min: floor, max: 1 },
      series,
    );
  }

  /** Each cause's fitted incidence at these ages. */
  private incidenceAt({ view, first }: Group, ages: readonly number[]): number[][] {
    const { causes } = this.model;
    const inputs = view.inputsAt(this.fit.estimate.x);
    const from = view.joint.cumulativeHazard(inputs, first);
    const curve = new IncidenceCurve(causes.length, 64).trace(
      view.joint,
      inputs,
      from,
      view.joint.cumulativeHazard(inputs, ages[ages.length - 1]),
    );
    const values = ages.map((t) => {
      const out = new Float64Array(causes.length);
      curve.addAt(-Math.expm1(-this.hazardBy(view, t, first)), 1, out);
      return out;
    });
    return causes.map((_, j) => values.map((each) => each[j]));
  }

  private incidence(group: Group): Figure {
    const x = {
      ...this.time,
      max: this.time.scale === "log" ? this.time.max : Math.min(this.time.max ?? 1, 1.03 * group.last),
    };
    const ages = this.ages(x, group.first);
    const fitted = this.hasFit(group.view) ? this.incidenceAt(group, ages) : [];
    const series = this.model.causes.flatMap(({ name }, j) => [
      ...(fitted[j] ? [line(causeLabel(name), causeColour(j), ages, fitted[j])] : []),
      ...(group.incidence
        ? [
            steps(causeLabel(name), causeColour(j), group.times, group.incidence[j].after, [
              Math.max(x.min ?? 0, group.first),
              0,
              group.last,
            ]),
          ]
        : []),
    ]);
    const caption = !group.incidence
      ? "The fit alone: Aalen–Johansen needs exact times."
      : `Smooth: the fit. Steps: the Aalen–Johansen estimate${this.fit.counts.unknown > 0 ? ", which lies low because it leaves out masked failures" : ""}.${this.conditional}`;
    return figure(
      `incidence${group.suffix}`,
      `Incidence of each cause${group.suffix}`,
      caption,
      x,
      { label: "Share failed from the cause", min: 0 },
      series,
    );
  }

  private hazard(): Figure {
    const { groups, model, time } = this;
    const ages = this.ages(time).filter((t) => t >= (groups[0].times[0] ?? 0) / 3 && t > 0);
    const { x } = this.fit.estimate;
    const [{ view }] = groups;
    const unit = groups.flatMap((group) =>
      this.curve(
        "hazard",
        group.view,
        ages,
        groups.length > 1 ? `Stress${group.suffix.slice(3)}` : "Unit",
        group.colour,
      ),
    );
    const parts =
      groups.length === 1 && model.causes.length > 1
        ? model.causes.map(({ name }, j) =>
            line(
              causeLabel(name),
              causeColour(j),
              ages,
              ages.map((t) => Math.exp(view.joint.logValue(view.inputsAt(x), 1 << j, t) + this.hazardBy(view, t))),
            ),
          )
        : [];
    const y: AxisPlan =
      groups.length > 1 || time.scale === "log"
        ? { label: "Failure rate", scale: "log" }
        : { label: "Failure rate", min: 0 };
    const top = Math.max(...unit.flatMap((each) => (each.kind === "line" ? each.y.filter(Number.isFinite) : [])));
    const drawn = figure(
      "hazard",
      "Hazard",
      "The rate of failure among units that have reached each age, per unit of time.",
      time,
      y,
      [...unit, ...parts],
    );
    const reach = Math.max(
      top,
      Math.min(2 * top, Math.max(...unit.flatMap(({ upper = [] }) => upper.filter(Number.isFinite)))),
    );
    return {
      ...drawn,
      y: {
        ...drawn.y,
        min: y.scale ? Math.max(drawn.y.min, top / 1e6) : 0,
        max: Math.max(drawn.y.max, 1.03 * reach || 0),
      },
    };
  }

  private density(group: Group): Figure {
    const { times, survival, view, first } = group;
    const { x } = this.fit.estimate;
    const log = this.time.scale === "log";
    const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
    const start = log ? Math.max(first, times[0] / 1.2) : Math.max(first, this.time.min ?? 0);
    const bins = Math.max(4, Math.min(25, Math.ceil(1.5 * Math.sqrt(times.length))));
    const edges =
      this.fit.counts.inspected && times.length < 30
        ? [start, ...times]
        : evenly(to(start), to(times[times.length - 1]), bins + 1).map(from);
    const alive = edges.map((edge) => survival[countBelow(times, edge * (1 + 1e-9)) - 1] ?? 1);
    const heights = edges.slice(1).map((edge, k) => (alive[k] - alive[k + 1]) / (to(edge) - to(edges[k])));
    const axis: AxisPlan = { ...this.time, min: start, max: edges[edges.length - 1] };
    const ages = this.ages(axis).filter((t) => t > 0);
    const reached = this.hazardBy(view, first);
    const fitted = ages.map(
      (t) => (log ? t : 1) * Math.exp(view.joint.logValue(view.inputsAt(x), view.joint.allCauses, t) + reached),
    );
    const tallest = Math.max(...heights);
    return figure(
      ...this.named(`density${group.suffix}`, `Density${group.suffix}`),
      `The bars hold the mass of the ${this.estimator} estimate, so they allow for survivors.`,
      axis,
      {
        label: log ? "Density of log time" : "Density",
        min: 0,
        max: 1.08 * Math.max(tallest, Math.min(2 * tallest, Math.max(...fitted))),
      },
      [bars("Data", "muted", edges, heights), line("Fitted", group.colour, ages, fitted)],
    );
  }

  private diagonal(id: string, title: string, quantiles: boolean, series: Series[]): Figure {
    const values = series.flatMap(({ x, y }) => [...x, ...y]).filter((value) => value > 0 && value < Infinity);
    const log = quantiles && this.time.scale === "log";
    const ends: [number, number] = [log || (quantiles && this.time.min) ? Math.min(...values) : 0, Math.max(...values)];
    const scale = log ? "log" : "linear";
    const [x, y] = quantiles
      ? [`Fitted quantile: ${this.timeLabel.toLowerCase()}`, `Observed: ${this.timeLabel.toLowerCase()}`]
      : ["Fitted share failed", "Observed share failed"];
    return figure(
      id,
      title,
      "If the model fits, the points lie near the diagonal.",
      { label: x, scale },
      { label: y, scale },
      [reference("Perfect fit", ends, ends, { quiet: true }), ...series],
    );
  }

  private againstFit(quantiles: boolean): Figure {
    const { x } = this.fit.estimate;
    const series = this.groups.map((group, g) => {
      const { view, times, first } = group;
      const seen = group.survival.map((value, k) =>
        this.fit.counts.inspected ? value : (value + group.before[k]) / 2,
      );
      const spent = this.hazardBy(view, first);
      const age = view.joint.ages(view.inputsAt(x).slice());
      const [fitted, observed] = quantiles
        ? [seen.map((value) => age(spent - Math.log(value))), times]
        : [times.map((t) => -Math.expm1(-this.hazardBy(view, t, first))), seen.map((value) => 1 - value)];
      return points(group.suffix ? `Stress${group.suffix.slice(3)}` : "Failures", group.colour, fitted, observed, {
        origins: group.origins,
        marker: MARKERS[g % 4],
      });
    });
    return this.diagonal(
      ...(quantiles ? this.named("qq", "Q-Q plot") : this.named("pp", "P-P plot")),
      quantiles,
      series,
    );
  }

  private causesAgainstFit(group: Group): Figure[] {
    const { times, incidence } = group;
    if (!incidence || this.fit.counts.unknown > 0 || times.length === 0) return [];
    const grid = evenly(Math.log(Math.max(group.first, times[0] / 5)), Math.log(3 * group.last), 200).map(Math.exp);
    const onGrid = this.incidenceAt(group, grid);
    const atFailures = this.incidenceAt(group, times);
    return [false, true].map((quantiles) =>
      this.diagonal(
        `${quantiles ? "qq" : "pp"}-causes${group.suffix}`,
        `${quantiles ? "Q-Q" : "P-P"} plot of each cause${group.suffix}`,
        quantiles,
        this.model.causes.map(({ name }, j) => {
          const { after, before } = incidence[j];
          const own = range(times.length).filter((k) => after[k] > before[k]);
          const seen = own.map((k) => (after[k] + before[k]) / 2);
          const ageOf = (share: number, b = countBelow(onGrid[j], share)): number =>
            grid[b - 1] + ((grid[b] - grid[b - 1]) * (share - onGrid[j][b - 1])) / (onGrid[j][b] - onGrid[j][b - 1]);
          const [x, y] = quantiles
            ? [seen.map((share) => ageOf(share)), own.map((k) => times[k])]
            : [own.map((k) => atFailures[j][k]), seen];
          return points(causeLabel(name), causeColour(j), x, y, {
            marker: MARKERS[j % 4],
            origins: own.map((k) => this.origin(times[k], group.level, 1 << j)),
          });
        }),
      ),
    );
  }

  private get isFitted(): boolean {
    return this.groups.length > 0 && this.groups.every(({ view }) => this.hasFit(view));
  }

  main(): Figure[] {
    const { groups, model } = this;
    const several = model.causes.length > 1;
    if (groups.length === 0 || !groups.some(({ last }) => last > 0)) return [];
    return [
      this.paper(),
      this.survival(false),
      ...(several ? groups.map((group) => this.incidence(group)) : []),
      ...(this.isFitted ? [this.hazard()] : []),
      ...(several ? model.causes.map((_, j) => this.paper(j)) : []),
    ];
  }

  checks(): Figure[] {
    const failing = this.groups.filter(({ times }) => times.length > 1);
    if (!this.isFitted || failing.length === 0) return [];
    return [
      this.survival(true),
      this.againstFit(false),
      this.againstFit(true),
      ...failing.map((group) => this.density(group)),
      ...(this.model.causes.length > 1 ? failing.flatMap((group) => this.causesAgainstFit(group)) : []),
    ];
  }
}
