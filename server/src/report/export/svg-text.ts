// The text of an SVG figure. Nothing can be measured here, so widths are reckoned from the kind of each letter.
import { escaped } from "./markup";

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 16;
/** Viewers draw paths wrongly when a point lies very far outside the picture. */
const FURTHEST_PIXEL = 1e4;

const NARROW_LETTER = /[ .,:;'()[\]|ijlftrI-]/;
const BROAD_LETTER = /[A-Zmw%]/;
const FULL_WIDTH_LETTER = /[\u2e80-\u{10ffff}]/u;

/** To a hundredth of a pixel. */
export function round(pixel: number): number {
  const bounded = Math.max(-FURTHEST_PIXEL, Math.min(FURTHEST_PIXEL, pixel));
  return Math.round(100 * bounded) / 100;
}

/** In font sizes. These are generous for Helvetica, since a viewer may put a wider font in its place. */
function letterWidth(letter: string): number {
  if (NARROW_LETTER.test(letter)) return 0.35;
  if (BROAD_LETTER.test(letter)) return 0.82;
  return FULL_WIDTH_LETTER.test(letter) ? 1 : 0.62;
}

export const widthOf = (text: string, size = FONT_SIZE): number =>
  size * [...text].reduce((sum, letter) => sum + letterWidth(letter), 0);

/** Cut, with an ellipsis, if it is wider than `room`. */
export function fitted(text: string, room: number, size = FONT_SIZE): string {
  if (widthOf(text, size) <= room) return text;

  let kept = "";
  for (const letter of text) {
    if (widthOf(`${kept}${letter}…`, size) > room) break;
    kept += letter;
  }
  return `${kept}…`;
}

/** Broken at spaces into lines no wider than `room`. */
export function wrapped(text: string, room: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, size) <= room) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, room, size));
  }
  return lines;
}

type Anchor = "start" | "middle" | "end";

/** Any `attributes` start with a space. */
export function textAt(text: string, x: number, y: number, anchor: Anchor, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}"${attributes}>${escaped(text)}</text>`;
}

export function turnedTextAt(text: string, x: number, y: number, anchor: Anchor, degrees: number): string {
  return textAt(text, 0, 0, anchor, ` transform="translate(${round(x)} ${round(y)}) rotate(${degrees})"`);
}

/** Some elements of a picture, and how far down they reach. */
export interface Block {
  elements: string[];
  bottom: number;
}

export function linesAt(lines: readonly string[], left: number, top: number, attributes = ""): Block {
  const baseline = top + FONT_SIZE;
  return {
    elements: lines.map((line, k) => textAt(line, left, baseline + k * LINE_HEIGHT, "start", attributes)),
    bottom: top + lines.length * LINE_HEIGHT,
  };
}
