// How a cell style stands out: by bold, italic or struck-out type, by the colour of its type, or by its fill.
import { visitXml, type Attributes } from "./xml";
import type { Chunks } from "./zip";

const EMPHASES = new Set(["b", "i", "u", "strike"]);
/** Black type and a white fill, as their codes, their places in the theme and their places in the old palette. */
const PLAIN_COLOURS: Record<string, RegExp | undefined> = {
  color: /^(?:(?:\w\w)?000000|theme 1|index (?:8|64)|)$/i,
  fgColor: /^(?:(?:\w\w)?FFFFFF|00000000|theme 0|index (?:9|64|65)|)$/i,
};

function colourOf({ rgb, theme, tint, indexed }: Attributes): string {
  if (theme !== undefined) return `theme ${theme}${Number(tint) ? ` ${tint}` : ""}`;
  return rgb ?? (indexed === undefined ? "" : `index ${indexed}`);
}

function traitOf(name: string, attributes: Attributes): string {
  if (EMPHASES.has(name)) return /^(?:0|false|none)$/.test(attributes.val ?? "") ? "" : `${name};`;

  const colour = colourOf(attributes);
  return PLAIN_COLOURS[name]?.test(colour) === false ? `${name} ${colour};` : "";
}

/** By the style's index. Styles that stand out in the same way have the same text. */
export function looksOf(stylesXml: Chunks): string[] {
  const fonts: string[] = [];
  const fills: string[] = [];
  const looks: string[] = [];
  const lists = new Map([
    ["fonts", fonts],
    ["fills", fills],
    ["cellXfs", looks],
  ]);
  const lookOf = ({ fontId = "0", fillId = "0" }: Attributes): string =>
    (fonts[Number(fontId)] ?? "") + (fills[Number(fillId)] ?? "");
  let list: string[] | undefined;

  visitXml(stylesXml, {
    open: (name, attributes) => {
      if (!list) list = lists.get(name);
      else if (name === "xf") list.push(lookOf(attributes));
      else if (name === "font" || name === "fill") list.push("");
      else if (list.length > 0) list[list.length - 1] += traitOf(name, attributes);
    },
    close: (name) => {
      if (lists.has(name)) list = undefined;
    },
  });
  return looks;
}
