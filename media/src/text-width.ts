// Measures text in the page's own font, without laying it out.

const ruler = document.createElement("canvas").getContext("2d");
const FALLBACK_DIGIT_PIXELS = 8;

/** In pixels. It also takes up the font, which the editor's settings may have changed. */
export function digitWidth(): number {
  if (!ruler) return FALLBACK_DIGIT_PIXELS;

  const { fontSize, fontFamily } = getComputedStyle(document.body);
  ruler.font = `${fontSize} ${fontFamily}`;
  return ruler.measureText("0").width;
}

/** In a table every digit is as wide as 0. */
export function widthInDigits(text: string): number {
  if (!ruler) return text.length;
  return ruler.measureText(text.replace(/\d/g, "0")).width / ruler.measureText("0").width;
}
