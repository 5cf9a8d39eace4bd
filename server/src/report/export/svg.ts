// A figure as SVG, for journals and for the HTML report.
import { shorten } from "../../language/problems";
import { colourOf, DASHES, SCALES, ticksOf } from "../axes";
import type { Axis, Figure, Marker, Series } from "../document";
import { escaped } from "./markup";

const WIDTH = 520;
const PLOT_HEIGHT = 270;
const FONT = 12;
const LETTER = 6.6;

const round = (value: number): number => Math.round(100 * Math.max(-1e4, Math.min(1e4, value))) / 100;

function markerPath(marker: Marker, x: number, y: number, r: number): string {
  const at = (dx: number, dy: number): string => `${round(x + dx * r)} ${round(y + dy * r)}`;
  switch (marker) {
    case "circle":
      return `M${at(-1, 0)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    case "triangle":
      return `M${at(0, -1.25)}L${at(1.15, 0.85)}L${at(-1.15, 0.85)}Z`;
    case "square":
      return `M${at(-0.9, -0.9)}L${at(0.9, -0.9)}L${at(0.9, 0.9)}L${at(-0.9, 0.9)}Z`;
    case "diamond":
      return `M${at(0, -1.3)}L${at(1.3, 0)}L${at(0, 1.3)}L${at(-1.3, 0)}Z`;
    case "cross":
      return `M${at(-1, -1)}L${at(1, 1)}M${at(-1, 1)}L${at(1, -1)}`;
  }
}

/** `upper` is a band's other edge. All are in pixels. */
function drawn(series: Series, x: readonly number[], y: readonly number[], upper: readonly number[] = y): string {
  const colour = colourOf(series.colour, "light");
  const known = (i: number): boolean => i >= 0 && !Number.isNaN(x[i] + 0 * Math.sign(y[i]) + 0 * Math.sign(upper[i]));
  const indices = x.map((_, i) => i).filter(known);
  const point = (i: number, of: readonly number[]): string => `${round(x[i])} ${round(of[i])}`;
  if (indices.length === 0) return "";
  if (series.kind === "band") {
    return `<path d="M${[...indices.map((i) => point(i, y)), ...indices.reverse().map((i) => point(i, upper))].join("L")}Z" fill="${colour}" fill-opacity="${series.y.every((v) => v === 0) ? 0.4 : 0.14}"/>`;
  }
  if (series.kind === "line") {
    const dash = series.dash ? ` stroke-dasharray="${DASHES[series.dash].join(" ")}"` : "";
    return `<path d="${indices.map((i) => (known(i - 1) ? "L" : "M") + point(i, y)).join("")}" fill="none" stroke="${colour}" stroke-width="${series.thin ? 1.1 : 1.9}" stroke-linejoin="round"${dash}/>`;
  }
  return `<path d="${indices.map((i) => markerPath(series.marker ?? "circle", x[i], y[i], series.thin ? 1.4 : 3)).join("")}" fill="${colour}" fill-opacity="0.55" stroke="${colour}" stroke-width="${series.thin ? 0 : 1.1}"/>`;
}

const label = (text: string, x: number, y: number, anchor: string, more = ""): string =>
  `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}"${more}>${escaped(text)}</text>`;

function legend(series: readonly Series[], top: number): { parts: string[]; bottom: number } {
  const listed = series.filter(({ quiet }) => !quiet);
  const parts: string[] = [];
  let x = 20;
  let y = top;
  for (const name of new Set(listed.map((each) => each.label))) {
    const text = shorten(name, 60);
    const width = 44 + LETTER * text.length;
    if (x + width > WIDTH && x > 20) [x, y] = [20, y + 18];
    for (const each of listed.filter((other) => other.label === name)) {
      parts.push(
        each.kind === "points"
          ? drawn(each, [x + 11], [y])
          : drawn(each, [x, x + 22], each.kind === "band" ? [y + 5, y + 5] : [y, y], [y - 5, y - 5]),
      );
    }
    parts.push(label(text, x + 28, y + 4, "start"));
    x += width;
  }
  return { parts, bottom: listed.length > 0 ? y + 14 : top - 6 };
}

export function figureSvg({ id, title, x, y, series }: Figure): string {
  const ends = ({ scale, min, max }: Axis): [number, number] => [SCALES[scale].to(min), SCALES[scale].to(max)];
  const xTicks = ticksOf(x, ...ends(x), 6);
  const yTicks = ticksOf(y, ...ends(y), 7);
  const longest = (ticks: typeof xTicks): number =>
    LETTER * Math.max(1, ...ticks.map((tick) => Math.min(30, tick.label.length)));
  const left = 34 + longest(yTicks);
  const right = WIDTH - 22;
  const top = 34;
  const bottom = top + PLOT_HEIGHT;
  const slanted = xTicks.length * (longest(xTicks) + 6) > right - left;
  const below = bottom + (slanted ? 22 + 0.6 * longest(xTicks) : 20);
  const scaler =
    (axis: Axis, from: number, to: number) =>
    (position: number): number =>
      from + ((to - from) * (position - ends(axis)[0])) / (ends(axis)[1] - ends(axis)[0]);
  const px = scaler(x, left, right);
  const py = scaler(y, bottom, top);
  const key = legend(series, below + 38);
  const box = `x="${round(left)}" y="${top}" width="${round(right - left)}" height="${PLOT_HEIGHT}"`;
  const place = (values: readonly number[], axis: Axis, pixel: typeof px): number[] =>
    values.map((value) => (value === null ? NaN : pixel(SCALES[axis.scale].to(value))));
  const grid = [
    ...xTicks.map(({ position }) => `M${round(px(position))} ${top}V${bottom + 4}`),
    ...yTicks.map(({ position }) => `M${round(left - 4)} ${round(py(position))}H${right}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${round(key.bottom)}" width="${WIDTH}" height="${round(key.bottom)}" font-family="Helvetica, Arial, sans-serif" font-size="${FONT}" fill="#222" role="img">`,
    `<title>${escaped(title)}</title><rect width="100%" height="100%" fill="#fff"/><clipPath id="clip-${id}"><rect ${box}/></clipPath>`,
    label(shorten(title, 66), WIDTH / 2, 20, "middle", ' font-size="14" font-weight="bold"'),
    `<path d="${grid.join("")}" stroke="#e2e2e2"/>`,
    ...xTicks.map(({ position, label: text }) =>
      slanted
        ? label(
            shorten(text, 30),
            0,
            0,
            "end",
            ` transform="translate(${round(px(position))} ${bottom + 14}) rotate(-35)"`,
          )
        : label(text, px(position), bottom + 18, "middle"),
    ),
    ...yTicks.map(({ position, label: text }) => label(shorten(text, 30), left - 7, py(position) + 4, "end")),
    `<g clip-path="url(#clip-${id})">`,
    ...series.map((each) =>
      drawn(each, place(each.x, x, px), place(each.y, y, py), each.upper && place(each.upper, y, py)),
    ),
    `</g><rect ${box} fill="none" stroke="#555"/>`,
    label(shorten(x.label, 70), (left + right) / 2, below + 16, "middle"),
    label(shorten(y.label, 44), 0, 0, "middle", ` transform="translate(16 ${(top + bottom) / 2}) rotate(-90)"`),
    ...key.parts,
    "</svg>\n",
  ].join("\n");
}
