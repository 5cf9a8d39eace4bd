import { expect, test } from "vitest";
import { figure } from "../../server/src/report/figure";
import { band, bars, line } from "../../server/src/report/figure-parts";

const yAxisOf = (series, plan = {}) =>
  figure({ id: "", title: "", caption: "", x: { label: "" }, y: { label: "", ...plan }, series }).y;

const RISING = line("", "ink", [0, 1], [0, 100]);

test("an axis takes in the values, with a margin at each end that is not given", () => {
  expect(yAxisOf([RISING])).toMatchObject({ min: -4, max: 104 });
  expect(yAxisOf([RISING], { min: 0 })).toMatchObject({ min: 0, max: 104 });
});

test("bars stretch an axis, and a band does not", () => {
  expect(yAxisOf([RISING, bars("", "ink", [0, 1], [200])]).max).toBe(208);
  expect(yAxisOf([RISING, band("", "ink", [0, 1], [-50, 50], [50, 1e9])]).max).toBe(104);
});

test("an axis of one value still has a length", () => {
  expect(yAxisOf([line("", "ink", [0, 1], [50, 50])])).toMatchObject({ min: 45, max: 55 });
});

test("a log axis passes over the values that it cannot place", () => {
  const { min, max } = yAxisOf([line("", "ink", [0, 1, 2, 3], [0, 1, 10, Infinity])], { scale: "log" });

  expect(Math.log10(min)).toBeCloseTo(-0.04);
  expect(Math.log10(max)).toBeCloseTo(1.04);
});
