// Text in HTML and SVG.

/** Characters that XML does not allow, or that would break a line. */
const UNPRINTABLE = /[\p{Cc}\ufffe\uffff]/gu;

/** Safe both between tags and inside a quoted attribute. */
export const escaped = (text: string): string =>
  text.replace(UNPRINTABLE, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
