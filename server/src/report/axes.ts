// Scales, ticks and colours: what the preview's charts and the SVG export must agree on.
import { logistic, logit, normalCdf, normalQuantile } from "../math/special";
import { brief } from "./digits";
import type { Axis, Colour, Scale } from "./document";

export const SCALES: Record<Scale, { to(value: number): number; from(position: number): number }> = {
  linear: { to: (value) => value, from: (position) => position },
  log: { to: Math.log10, from: (position) => 10 ** position },
  weibull: { to: (p) => Math.log(-Math.log1p(-p)), from: (position) => -Math.expm1(-Math.exp(position)) },
  normal: { to: normalQuantile, from: normalCdf },
  logit: { to: logit, from: logistic },
  frechet: { to: (p) => -Math.log(-Math.log(p)), from: (position) => Math.exp(-Math.exp(-position)) },
};

export const isPaper = (scale: Scale): boolean => scale !== "linear" && scale !== "log";

/** In the order in which they deserve a place. */
const PAPER_MARKS = [
  0.5, 0.1, 0.9, 0.01, 0.99, 1e-3, 0.999, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 0.05, 0.2, 0.7, 0.02, 0.3, 0.95, 0.005, 0.002,
  5e-4, 2e-4,
];

function roundValues(low: number, high: number, most: number): number[] {
  const rough = (high - low) / most;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((times) => times * unit >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.max(0, Math.min(50, Math.floor(high / step + 1e-9) - first + 1)) || 0 },
    (_, k) => (first + k) * step,
  );
}

function logValues(from: number, to: number, most: number): number[] {
  if (to - from < 0.7) return roundValues(10 ** from, 10 ** to, most - 1);
  if (to - from > most) return roundValues(from, to, most).map((power) => 10 ** power);
  const times = 3 * (to - from) <= most + 1 ? [1, 2, 5] : 2 * (to - from) <= most ? [1, 3] : [1];
  return Array.from({ length: Math.ceil(to) - Math.floor(from) + 1 }, (_, k) =>
    times.map((each) => each * 10 ** (Math.floor(from) + k)),
  ).flat();
}

export function valueLabel({ scale, categories }: Axis, value: number, digits = 5): string {
  return categories
    ? (categories[Math.round(value)] ?? "")
    : isPaper(scale)
      ? `${brief(100 * value, digits)}%`
      : brief(value, digits);
}

/** Up to about `most` ticks between two positions. */
export function ticksOf(axis: Axis, from: number, to: number, most: number): { position: number; label: string }[] {
  const { scale, categories } = axis;
  const place = SCALES[scale].to;
  const inside = (value: number): boolean =>
    place(value) >= from - 1e-9 * (to - from) && place(value) <= to + 1e-9 * (to - from);
  let values = categories
    ? categories.map((_, i) => i)
    : scale === "linear"
      ? roundValues(from, to, most)
      : scale === "log"
        ? logValues(from, to, most)
        : [];
  if (isPaper(scale)) {
    for (const mark of PAPER_MARKS.filter(inside)) {
      if (values.every((other) => Math.abs(place(other) - place(mark)) > (to - from) / (1.7 * most))) values.push(mark);
    }
  }
  values = values.filter(inside).sort((a, b) => a - b);
  return values.map((value) => ({ position: place(value), label: valueLabel(axis, value, 10) }));
}

/** Okabe and Ito's colours for the causes and Tol's for the tones; both tell apart under the common kinds of colour blindness. */
const PALETTES = {
  light: {
    ink: "#222222",
    muted: "#808080",
    cause: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31"],
    tone: ["#332288", "#2f9688", "#8a8a20", "#cc6677", "#882255", "#5f8fb0"],
  },
  dark: {
    ink: "#e6e6e6",
    muted: "#9a9a9a",
    cause: ["#56b4e9", "#f28e46", "#2fc79b", "#e69ac4", "#f0e442", "#8fa8ff", "#c9a86a"],
    tone: ["#aa99ff", "#55c4b0", "#ddcc77", "#ee8899", "#d277c8", "#99ddff"],
  },
};

export function colourOf(colour: Colour, theme: keyof typeof PALETTES): string {
  const palette = PALETTES[theme];
  if (colour === "ink" || colour === "muted") return palette[colour];
  const list = colour.startsWith("cause") ? palette.cause : palette.tone;
  return list[Number(colour.replace(/\D/g, "")) % list.length];
}

export const DASHES = [[], [6, 4], [2, 3], [9, 3, 2, 3], [12, 4]];
