// `each_cause_alone`: each cause's times, at each level, fitted as if they were a complete sample.
import { Rows, tally } from "../../data/rows";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import { listed } from "../../language/wording";
import { LifetimeModel } from "../../models/lifetime/model";
import type { Fit } from "../fitted";
import { lifetimeFitter } from "../lifetime-fitter";
import { listedLevels } from "../modelled-study";

export interface FitAlone {
  name: string;
  cause: number;
  fit: Fit;
}

/** The failures known to be from one cause, as a sample with one cause and one level. */
function ownFailures(rows: Rows, cause: number, level: number | undefined): Rows {
  const own = new Rows();
  for (let i = 0; i < rows.length; i++) {
    const isAtLevel = level === undefined || rows.level[i] === level;
    if (rows.causes[i] !== 1 << cause || !isAtLevel) continue;

    const copy = own.copy(rows, i);
    own.causes[copy] = 1;
    own.level[copy] = 0;
    own.entry[copy] = 0;
  }
  return own;
}

function fitAlone(whole: Fit, cause: number, level: number | undefined): FitAlone {
  const { distribution } = whole.model.spec;
  const { name } = distribution.causes[cause];
  const model = new LifetimeModel({
    distribution: { ...distribution, causes: [distribution.causes[cause]], shared: [], copula: undefined },
    levels: [{ label: "", values: [] }],
  });
  const rows = ownFailures(whole.rows, cause, level);
  const fitter = lifetimeFitter(model, rows);
  return {
    name: level === undefined ? name : `${name},${whole.model.levels[level].label}`,
    cause,
    fit: { model, fitter, estimate: fitter.fit(), rows, counts: tally(rows, 1) },
  };
}

function caveat(fits: readonly FitAlone[]): string {
  const always =
    "each_cause_alone treats each cause's times as a complete sample, as papers do. " +
    "That ignores the competition and the survivors, so it does not test the model that was fitted.";
  const loose = fits.filter(({ fit }) => fit.estimate.status !== "converged").map(({ name }) => name);
  return loose.length > 0 ? `${always} No maximum exists for ${listed(loose)} alone.` : always;
}

export function fitEachCauseAlone(whole: Fit, span: Span, problems: Problems): FitAlone[] {
  if (whole.counts.inspected) {
    const message = "each_cause_alone needs exact failure times, and these data have inspections.";
    problems.info("each-cause-alone", span, message);
    return [];
  }
  const ownLevels = listedLevels(whole.model);
  const levels = ownLevels.length > 0 ? ownLevels : [undefined];
  const fits = whole.model.causes.flatMap((_, cause) => levels.map((level) => fitAlone(whole, cause, level)));
  problems.info("each-cause-alone", span, caveat(fits));
  return fits;
}
