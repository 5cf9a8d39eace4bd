// Text in HTML and SVG.

export const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
