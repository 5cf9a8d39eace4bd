// The reliability curve under a question's conditions, with its band.
import type { EstimateResult, Sides } from "../../api/results";
import { isEstimable } from "../../fitting/delta";
import { estimateOf } from "../../fitting/intervals";
import { plain } from "../../language/wording";
import { evenly } from "../../math/sequences";
import { lifeTerm } from "../../models/lifetime/life-quantities";
import type { LifetimeAtStress } from "../../models/lifetime/model";
import { valueOf, type LifeQuestion, type Term } from "../../models/quantity";
import { SCALES } from "../../report/axes";
import { percent } from "../../report/digits";
import type { Axis, Figure, Series } from "../../report/document";
import { figure } from "../../report/figure";
import { band, line, reference } from "../../report/figure-parts";
import { confidenceBand } from "../fit/figures/band";
import { tightened, type Bounds } from "../fit/figures/tightened";
import type { Fit } from "../fitted";
import { intervalName } from "../interval-names";
import { timeLabelOf } from "../sections";
import { oldestAge } from "./choices";
import type { Choices, Question } from "./sheet";

const LINE_POINTS = 97;
const BAND_POINTS = 33;
/** The axis runs to the age by which this share has failed, or without stress to a few times the oldest unit's. */
const LAST_SHARE = 0.95;
const MOST_TIMES_OLDEST = 3;
/** Where the last age is this many times the median, a linear axis would squeeze the curve into a corner. */
const LOG_AXIS_RATIO = 20;
/** Or this many times the age that the study asks about, which would leave the handle on the axis. */
const LOG_AXIS_RATIO_TO_USUAL = 50;
const FIRST_SHARE_ON_LOG_AXIS = 0.01;
const ROUND_ENDS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
/** Where less than this share fails throughout, the axis shows only the part that is used. */
const ZOOM_BELOW = 0.25;
const ZOOM_ROOM = 2;

/** The axis keeps its end while a slider moves a little, so that the curve is seen to move. */
function roundedUp(age: number): number {
  const unit = 10 ** Math.floor(Math.log10(age));
  return Number(plain(unit * (ROUND_ENDS.find((times) => times * unit >= age) ?? 10)));
}

function inPercent(series: Series): Series {
  const scaled = (shares: number[]): number[] => shares.map((share) => 100 * share);
  return { ...series, y: scaled(series.y), upper: series.upper && scaled(series.upper) };
}

export class Curve {
  readonly axis: Axis;
  private readonly lifetime: LifetimeAtStress;

  /** `asked` is any life function under the question's conditions. */
  constructor(
    private readonly question: Question,
    asked: LifeQuestion,
    private readonly fit: Fit,
    private readonly choices: Choices,
  ) {
    const { model } = fit;
    this.lifetime = model.atStress(asked.stress, asked.causes) ?? model.atLevel(0, asked.causes);
    this.axis = { label: timeLabelOf(choices.unit).replace("Time", "Age"), ...this.ageRange() };
  }

  /** Nothing where there is neither a line nor a band to draw. */
  figure(bands: readonly Series[]): Figure | undefined {
    const { axis, question } = this;
    const ages = this.ages(LINE_POINTS);
    const shares = ages.map((age) => this.valueOf(this.shareAt(age)));
    const fitted = shares.some(Number.isFinite) ? [line("Fitted", "ink", ages, shares)] : [];
    if (fitted.length + bands.length === 0) return undefined;

    const isSurviving = question.outcome === "reliability";
    const y = this.shareRange(fitted.length > 0 ? shares : bands.flatMap((each) => [...each.y, ...(each.upper ?? [])]));
    return figure({
      id: "calculator",
      title: isSurviving ? "Reliability" : "Share failed",
      caption: "",
      x: axis,
      y: { label: isSurviving ? "Surviving (%)" : "Failed (%)", min: 100 * y.min, max: 100 * y.max },
      series: [...fitted, ...bands, ...this.oldestUnit([y.min, y.max])].map(inPercent),
    });
  }

  /** Exact where the answers are. Empty where they have no interval. */
  band(): Series[] {
    const { fit, question } = this;
    const ages = this.ages(BAND_POINTS);
    const terms = ages.map((age) => this.shareAt(age));
    const last = terms[terms.length - 1];
    const exactly = (term: Term): EstimateResult => estimateOf(term, fit.fitter, fit.estimate, [], question);
    const { recommended: exact, bounds = "two_sided" } = exactly(last);
    if (exact) {
      const ends = terms.map((term) => exactly(term).intervals[exact] ?? [NaN, NaN]);
      const edges = { lower: ends.map(([end]) => end), upper: ends.map(([, end]) => end) };
      return [this.bandOf(ages, edges, intervalName(exact), bounds)];
    }
    if (!isEstimable(last, fit.estimate)) return [];

    const banded = confidenceBand(terms, fit, { level: question.level, bounds });
    const edges = tightened(banded, question.outcome === "reliability" ? "falling" : "rising");
    return [this.bandOf(ages, edges, banded.method, bounds)];
  }

  private bandOf(ages: number[], edges: Bounds, method: string, sides: Sides): Series {
    const kind = `${percent(this.question.level)} ${method}`;
    if (sides === "two_sided") return band(`${kind} band`, "ink", ages, edges.lower, edges.upper);
    return line(`${kind} ${sides} bound`, "ink", ages, edges[sides], { dash: 2, thin: true });
  }

  private shareAt(age: number): Term {
    return lifeTerm(this.question.outcome, this.lifetime, age, 0, this.question.given);
  }

  private valueOf(term: Term): number {
    const { estimate } = this.fit;
    return isEstimable(term, estimate) ? valueOf(term, estimate.x) : NaN;
  }

  private quantile(share: number): number {
    return this.valueOf(lifeTerm("quantile", this.lifetime, share, 0, this.question.given));
  }

  private ages(count: number): number[] {
    const { scale, min, max } = this.axis;
    const { to, from } = SCALES[scale];
    return evenly(to(min), to(max), count).map((position) => Math.max(min, from(position)));
  }

  private ageRange(): Omit<Axis, "label"> {
    const { fit } = this;
    const { age, given } = this.question;
    const reach = given + MOST_TIMES_OLDEST * oldestAge(fit);
    const last = this.quantile(LAST_SHARE);
    const isShown = last > given && last < (fit.model.stressDesign ? Infinity : reach);
    const end = Math.max(isShown ? last : reach, age);

    const first = Math.min(this.quantile(FIRST_SHARE_ON_LOG_AXIS), age || Infinity);
    const longestLinear = Math.min(
      LOG_AXIS_RATIO * this.quantile(0.5),
      LOG_AXIS_RATIO_TO_USUAL * (given + this.choices.usualAge),
    );
    if (isShown && first > 0 && last > longestLinear) {
      return { scale: "log", min: given || 10 ** Math.floor(Math.log10(first)), max: roundedUp(end) };
    }
    return { scale: "linear", min: given, max: given + roundedUp(end - given) };
  }

  private shareRange(shares: readonly number[]): { min: number; max: number } {
    const isSurviving = this.question.outcome === "reliability";
    const failed = Math.max(...shares.filter(Number.isFinite).map((share) => (isSurviving ? 1 - share : share)));
    const shown = failed > 0 && failed < ZOOM_BELOW ? roundedUp(ZOOM_ROOM * failed) : 1;
    return isSurviving ? { min: 1 - shown, max: 1 } : { min: 0, max: shown };
  }

  /** Under stress, a unit's age on test is not one on this axis. */
  private oldestUnit(heights: [number, number]): Series[] {
    const oldest = oldestAge(this.fit);
    const isOnAxis = !this.fit.model.spec.stress && oldest > this.axis.min && oldest < this.axis.max;
    return isOnAxis ? [reference("Oldest unit in the data", [oldest, oldest], heights)] : [];
  }
}
