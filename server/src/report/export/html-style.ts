// The style sheet of the HTML report.

/** Each inner list is one line of the sheet. */
const LINES = [
  [
    "body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 1120px;",
    "margin: 2em auto; padding: 0 1em; }",
  ],
  [
    "h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc; }",
    "h3 { font-size: 1em; margin: 1.3em 0 .4em; }",
    "h2, h3 { break-after: avoid; }",
  ],
  [".verdict, .warning, .error { padding: .5em .8em; border-left: 4px solid #009e73; background: #f5f5f5; }"],
  [
    ".caution, .warning { border-color: #e69f00; }",
    ".bad, .error { border-color: #d55e00; }",
    ".advice, .note, .info, figcaption { color: #555; }",
  ],
  [".note, .info, figcaption { font-size: .88em; margin: .3em 0; }", ".scroll { overflow-x: auto; }"],
  [
    "table { border-collapse: collapse; border-block: 1.5px solid #222;",
    "font-variant-numeric: tabular-nums; font-size: .93em; }",
  ],
  [
    "th, td { padding: .2em .7em; text-align: left; white-space: nowrap; }",
    "thead, .group { border-bottom: 1px solid #888; }",
    ".group { text-align: center; }",
    ".number { text-align: right; }",
  ],
  [
    ".figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(330px, 1fr));",
    "gap: 1em; margin-top: 1em; }",
    "figure { margin: 0; }",
    "figure, tr { break-inside: avoid; }",
    "svg { width: 100%; height: auto; }",
  ],
  [
    "@media print {",
    "body { font-size: 10pt; margin: 0; }",
    ".figures { grid-template-columns: 1fr 1fr; }",
    ".scroll { overflow: visible; }",
    "th, td { white-space: normal; padding: .15em .35em; }",
    "table { font-size: 8pt; }",
    "}",
  ],
];

export const STYLE = LINES.map((rules) => `\n${rules.join(" ")}`).join("");
