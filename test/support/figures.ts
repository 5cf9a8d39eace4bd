// The figures and tables of a study's report, and ways to look into them.
import { expect } from "vitest";
import { reportOf } from "../../server/src/run/report";
import { analysed, listed } from "./study";

/** Runs a study, and gives its result with the whole report. */
async function reported(text) {
  const { outcome, findings } = await analysed(text);
  return { outcome, report: reportOf(outcome, "study.crisk", findings) };
}

function only(items, what) {
  expect(items, what).toHaveLength(1);
  return items[0];
}

const withId = (items, id) =>
  only(
    items.filter((item) => item.id === id),
    `${id} among ${items.map((item) => item.id).join(", ")}`,
  );

/** A study's `outcome` and `report`, with its figures and tables by id. */
export async function drawn(text) {
  const { outcome, report } = await reported(text);
  const figures = report.sections.flatMap((section) => section.figures);
  const tables = report.sections.flatMap((section) => section.tables);
  return {
    outcome,
    report,
    figureIds: figures.map(({ id }) => id),
    figure: (id) => withId(figures, id),
    table: (id) => withId(tables, id),
  };
}

/** The one series with this label, and of this kind if one is given. */
export function seriesOf(figure, label, kind?) {
  const matching = figure.series.filter((each) => each.label === label && (!kind || each.kind === kind));
  return only(matching, `${label} among ${figure.series.map((each) => each.label).join(", ")}`);
}

/** Each within a relative tolerance, with a floor for values that should be 0. */
export function expectAllNear(got, wanted, tolerance = 1e-6) {
  expect(got.length).toBeGreaterThan(0);
  expect(got).toHaveLength(wanted.length);
  for (const [i, value] of got.entries()) {
    const allowed = tolerance * Math.abs(wanted[i]) + 1e-12;
    expect(Math.abs(value - wanted[i]), `at ${i}, ${value} should be ${wanted[i]}`).toBeLessThanOrEqual(allowed);
  }
}

export const expectCurve = ({ x, y }, formula, tolerance?) => expectAllNear(y, x.map(formula), tolerance);

/** The normal quantiles for 97.5% and 95%. */
export const Z_975 = 1.959963984540054;
export const Z_95 = 1.6448536269514722;

/** Five failures in a total time of 20. The fitted rate is 1/4, and its log has the standard error 1/√5. */
export const EXPONENTIAL = {
  study: `distribution { life ~ exponential }\n${listed([1, 2, 3, 4, 10])}`,
  times: [1, 2, 3, 4, 10],
  rate: 1 / 4,
  logError: 1 / Math.sqrt(5),
};

/** Two failures from a and three from b in a total time of 20, so the fitted rates are 0.1 and 0.15. */
export const TWO_CAUSES = `distribution { a, b ~ exponential }
data {
time,cause
1,a
2,b
3,b
4,a
10,b
}`;
