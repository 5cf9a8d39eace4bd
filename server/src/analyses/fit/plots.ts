// Which figures a fit gets, and in which sections.
import type { Study } from "../../language/study";
import type { ReportPart } from "../../report/assemble";
import { MOST_DRAWN } from "../../report/figure-parts";
import type { Fit } from "../fitted";
import { CHECKS, LIKELIHOOD, PLOTS, timeLabelOf } from "../sections";
import { contourFigures } from "./figures/contour";
import { lifeFigures } from "./figures/life";
import { stressFigures } from "./figures/life-stress";
import { profileFigures } from "./figures/profile";
import { MOST_ROWS_REFITTED } from "./figures/refits";
import { residualFigures } from "./figures/residuals";
import { sensitivityFigures } from "./figures/sensitivity";
import type { Estimated } from "./value-remarks";

/** `profiled` are the quantities whose profile likelihood is drawn. */
export function fitFigures(fit: Fit, study: Study, profiled: readonly Estimated[]): ReportPart[] {
  const timeLabel = timeLabelOf(study.timeUnit);
  const [paper, ...curves] = lifeFigures(fit, study, timeLabel);
  const [lead, ...others] = [...(paper ? [paper] : []), ...stressFigures(fit, study, timeLabel), ...curves];
  const life: ReportPart = { section: PLOTS, figures: lead ? [{ ...lead, isLead: true }, ...others] : [] };
  if (fit.rows.length > MOST_ROWS_REFITTED) return [life];

  const sensitivity = sensitivityFigures(fit, study);
  const profiles = profiled
    .slice(0, MOST_DRAWN)
    .flatMap(({ quantity, result }) => profileFigures(quantity, result, fit, study));
  return [
    life,
    { section: PLOTS, figures: sensitivity },
    { section: CHECKS, figures: residualFigures(fit) },
    { section: LIKELIHOOD, figures: [...profiles, ...contourFigures(fit, study.level)] },
  ];
}
