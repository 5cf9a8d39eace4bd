// Colours and dashes: what the preview's charts and the SVG export must agree on.
import type { Colour } from "./document";

/**
 * Okabe and Ito's colours for the causes, and Tol's for the tones. Both can be told apart under the common kinds of
 * colour blindness.
 */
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

/** After this many, the tones come round again. */
export const TONE_COUNT = PALETTES.light.tone.length;

export function colourOf(colour: Colour, theme: keyof typeof PALETTES): string {
  const palette = PALETTES[theme];
  if (colour === "ink" || colour === "muted") return palette[colour];

  const colours = colour.startsWith("cause") ? palette.cause : palette.tone;
  const index = Number(colour.replace(/\D/g, ""));
  return colours[index % colours.length];
}

/** Lengths of dash and gap in pixels, by a series' `dash`. */
export const DASHES = [[], [6, 4], [2, 3], [9, 3, 2, 3], [12, 4]];
