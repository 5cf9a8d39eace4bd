import { expect, test } from "vitest";
import { reportToShow, withEarlierFigures, withEarlierWarnings } from "../../media/src/merge";
import { reportSaying } from "../support/report";

const STATUS = { errors: [], outdated: false, onCommand: ["Bayes"] };

const checked = reportSaying("Few failures");
const [warning] = checked.diagnostics;
const quick = { ...checked, diagnostics: [], isProvisional: true };

test("warnings stay through one quick fit after another", () => {
  expect(withEarlierWarnings(quick, withEarlierWarnings(quick, checked)).heldOver).toEqual([warning]);
});

test("they go once the fit has been checked", () => {
  expect(withEarlierWarnings({ ...quick, isProvisional: false }, checked).heldOver).toBeUndefined();
});

test("slow results stay after an edit, marked stale and with their own warnings", () => {
  const slow = { ...checked.sections[0], id: "bayes", isSlow: true };
  const diagnostics = [warning, { ...warning, message: "No convergence.", isSlow: true }];
  const complete = { report: { ...checked, diagnostics, sections: [slow] }, key: "old", complete: true };

  const { sections } = reportToShow({ report: checked, key: "new", complete: false }, complete, STATUS);
  expect(sections.at(-1)).toMatchObject({ id: "bayes", stale: true, paragraphs: ["Warning: No convergence."] });
});

test("figures stay in their places until those of the new numbers come", () => {
  const section = (id, tables, figures) => ({ ...checked.sections[0], id, paragraphs: [], tables, figures });
  const drawn = [section("plots", [], ["curve"]), section("gone", ["old"], []), section("checks", ["old"], ["gaps"])];
  const earlier = { ...checked, sections: drawn };
  const numbers = { ...quick, awaitsFigures: true, sections: [section("checks", ["new"], [])] };

  expect(withEarlierFigures(numbers, earlier).sections).toEqual([drawn[0], section("checks", ["new"], ["gaps"])]);
  expect(withEarlierFigures({ ...numbers, awaitsFigures: false }, earlier).sections).toEqual(numbers.sections);
});
