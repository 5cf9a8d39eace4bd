import { expect, test } from "vitest";
import { figureSvg, panelSvg } from "../../../server/src/report/export/svg";
import { line } from "../../../server/src/report/figure-parts";
import { figureSaying } from "../../support/report";
import { expectWithin } from "../../support/study";

/** Draws a line on Weibull paper, and gives each move of the pen as shares of the plot, from its lower left corner. */
function movesOf(x, y) {
  const svg = figureSvg({
    ...figureSaying("plain"),
    x: { label: "Time", scale: "log", min: 1, max: 100 },
    y: { label: "Share", scale: "weibull", min: shareAt(-3), max: shareAt(1) },
    series: [{ label: "Fit", kind: "line", colour: "ink", x, y }],
  });
  const [, left, top, width, height] = svg.match(/<rect x="(.+?)" y="(.+?)" width="(.+?)" height="(.+?)"/).map(Number);
  const [, path] = svg.match(/<g clip-path.*\n<path d="(.*?)"/);
  return [...path.matchAll(/([ML])([\d.]+) ([\d.]+)/g)].map(([, pen, across, down]) => ({
    pen,
    across: (across - left) / width,
    up: 1 - (down - top) / height,
  }));
}

/** At this height on Weibull paper. */
const shareAt = (height) => 1 - Math.exp(-Math.exp(height));

test("a point is placed by its axes' scales", () => {
  const [{ across, up }] = movesOf([10], [shareAt(0)]);

  expectWithin(across, 1 / 2, 1e-4);
  expectWithin(up, 3 / 4, 1e-4);
});

test.each([NaN, null])("a line breaks at a value that is %s", (missing) => {
  const moves = movesOf([1, 2, 3, 4, 5], [0.1, 0.2, missing, 0.4, 0.5]);

  expect(moves.map(({ pen }) => pen)).toEqual(["M", "L", "M", "L"]);
});

test("a user's text is no markup, wherever it comes", () => {
  const svg = figureSvg(figureSaying("<b>&"));

  expect(svg).not.toMatch(/<b>|&(?!#\d+;)/);
  expect(svg).toContain("<title>&#60;b&#62;&#38;</title>");
});

test("characters that XML forbids are left out", () => {
  expect(figureSvg(figureSaying("a\u0000b\uffff"))).toContain("<title>a b </title>");
});

test.each([
  ["one-column", "85mm"],
  ["two-column", "175mm"],
] as const)("a %s figure or panel is %s wide", (format, width) => {
  const plain = figureSaying("plain");

  expect(figureSvg(plain, format)).toContain(`width="${width}"`);
  expect(panelSvg([plain, plain], format)).toContain(`width="${width}"`);
});

test("a panel letters its figures in order", () => {
  const svg = panelSvg(["first", "second", "third"].map(figureSaying), "two-column");

  expect(svg).toMatch(/\(a\) first.*\(b\) second.*\(c\) third/s);
});

test("every one of many broken lines has its dashes", () => {
  const series = Array.from({ length: 30 }, (_, k) => line("Fit", "ink", [0, 1], [0, 1], { dash: k + 1, quiet: true }));

  expect(figureSvg({ ...figureSaying("plain"), series }).match(/stroke-dasharray="\d/g)).toHaveLength(30);
});
