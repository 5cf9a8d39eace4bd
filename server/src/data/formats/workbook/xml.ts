// As much of XML as the parts of a workbook need.

/** `name` has no namespace, and is "/name" for a closing tag. `textAfter` gives the text up to the next tag. */
export type TagVisitor = (name: string, tag: string, textAfter: () => string) => void;

const SPACE = 32;
const SLASH = 47;
const COLON = 58;

export function visitTags(xml: string, visit: TagVisitor): void {
  let close = 0;
  let nextOpen = xml.indexOf("<");
  const textAfter = (): string => xml.slice(close + 1, nextOpen < 0 ? undefined : nextOpen);

  while (nextOpen >= 0) {
    const open = nextOpen;
    close = xml.indexOf(">", open);
    if (close < 0) return;

    nextOpen = xml.indexOf("<", close);
    visit(tagName(xml, open, close), xml.slice(open, close), textAfter);
  }
}

function tagName(xml: string, open: number, close: number): string {
  const isClosing = xml.charCodeAt(open + 1) === SLASH;
  let start = isClosing ? open + 2 : open + 1;
  let end = start;
  for (; end < close; end++) {
    const code = xml.charCodeAt(end);
    if (code <= SPACE || code === SLASH) break;
    if (code === COLON) start = end + 1;
  }

  const name = xml.slice(start, end);
  return isClosing ? `/${name}` : name;
}

const attributePatterns = new Map<string, RegExp>();

/** Its value, still escaped. */
export function attribute(tag: string, name: string): string | undefined {
  let pattern = attributePatterns.get(name);
  if (!pattern) {
    pattern = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
    attributePatterns.set(name, pattern);
  }

  const match = pattern.exec(tag);
  return match?.[1] ?? match?.[2];
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
/** XML's &#xD6;, &#214; and &amp;, and Excel's own _x00D6_. */
const ESCAPE = /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w{2,4}));|_x([\da-f]{4})_/gi;

export function unescaped(text: string): string {
  return text.replace(ESCAPE, (whole, hex?: string, decimal?: string, entity?: string, excelHex?: string) => {
    if (entity) return ENTITIES.get(entity) ?? whole;
    return String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? excelHex ?? "", 16));
  });
}
