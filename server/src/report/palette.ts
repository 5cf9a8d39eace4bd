// Colours and dashes: what the preview's charts and the SVG export must agree on.
import type { Colour, Series } from "./document";

/**
 * Okabe and Ito's colours for the causes, and Tol's for the tones. Both can be told apart under the common kinds of
 * colour blindness.
 */
const PALETTES = {
  light: {
    ink: "#222222",
    muted: "#707070",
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

export type ThemeName = keyof typeof PALETTES;

/** After this many, the tones come round again. */
export const TONE_COUNT = PALETTES.light.tone.length;

export function colourOf(colour: Colour, theme: ThemeName): string {
  const palette = PALETTES[theme];
  if (colour === "ink" || colour === "muted") return palette[colour];

  const colours = colour.startsWith("cause") ? palette.cause : palette.tone;
  const index = Number(colour.replace(/\D/g, ""));
  return colours[index % colours.length];
}

const BROKEN_LINES = [
  [7, 4],
  [2, 3],
  [10, 3, 2, 3],
  [14, 4],
  [7, 3, 2, 3, 2, 3],
];

/** Lengths of dash and gap in pixels, for a series' `dash`. The broken lines come round again. */
export function dashesOf(dash = 0): number[] {
  return dash === 0 ? [] : BROKEN_LINES[(dash - 1) % BROKEN_LINES.length];
}

/** In pixels. */
export const LINE_WIDTH = { thin: 1.2, thick: 2 };
export const OPACITY = { point: 0.85, crowdedPoint: 0.45, bars: 0.42, band: 0.14 };
/** The length of a tick that marks a survivor. */
export const TICK_PIXELS = 8;

/** With more points than this, they are drawn smaller and fainter, so as not to bury the line. */
const MANY_POINTS = 60;

/** The radius in pixels, and the opacity of the fill. */
export function pointLook({ thin, x }: Series): { radius: number; opacity: number } {
  if (thin) return { radius: 1.5, opacity: OPACITY.crowdedPoint };
  return x.length > MANY_POINTS
    ? { radius: 2.2, opacity: OPACITY.crowdedPoint }
    : { radius: 3.2, opacity: OPACITY.point };
}
