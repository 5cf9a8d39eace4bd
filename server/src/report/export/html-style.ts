// The style sheet of the HTML report. It sets its own colours, since the editor may show it under a dark theme.

export const STYLE = `
html { background: #fff; }
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; overflow-wrap: break-word; }
body { max-width: 1040px; margin: 1.5em auto; padding: 0 1em; }
h1 { font-size: 1.6em; margin: 0 0 .2em; }
h2 { margin-top: 1.6em; border-bottom: 1px solid #ccc; }
h3 { font-size: 1.15em; margin: 1.4em 0 .4em; }
h4 { margin: 1.3em 0 .4em; }
h2, h3, h4 { break-after: avoid; }
nav a { color: #005fb8; margin-right: .8em; text-decoration: none; }

.warning, .error, .assumed, .bad { margin: .6em 0; padding: .1em .8em; border-left: 4px solid #999; }
.warning { border-color: #e69f00; }
.bad, .error { border-color: #d55e00; }
.advice, .note, .info, figcaption, .answer { color: #555; }
.note, .info, figcaption { font-size: .88em; margin: .3em 0; }

.answers { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: .6em; }
.answer:only-child { max-width: 20em; }
.answer { padding: .6em .8em; background: #f3f4f6; border-radius: 4px; break-inside: avoid; }
.value { font-size: 1.45em; font-weight: 600; color: #222; }
.unit { color: #222; }
.flag { color: #8a5a00; font-size: .88em; }

table { border-collapse: collapse; border-block: 1.5px solid #222; font-size: .9em; }
table { font-variant-numeric: tabular-nums; }
table + table { margin-top: .8em; }
th, td { padding: .2em .5em; text-align: left; vertical-align: top; }
thead th { vertical-align: bottom; }
thead, .group { border-bottom: 1px solid #888; }
.group { text-align: center; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.long, .subheading { overflow-wrap: anywhere; }
.subheading { background: #f3f4f6; }
details { margin-top: .6em; }
summary { cursor: pointer; font-weight: 600; margin-bottom: .3em; }
.layout { display: none; }
@media screen and (min-width: 920px) { .wide { display: block; } }
@media screen and (540px <= width < 920px) { .medium { display: block; } }
@media screen and (width < 540px) { .narrow { display: block; } td.number { white-space: normal; } }

.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 1em; }
.figures, .lead { margin-top: 1em; }
.lead { max-width: 720px; }
figure { margin: 0; }
figure, tr { break-inside: avoid; }
svg { width: 100%; height: auto; }

@media print {
  body { font-size: 10pt; margin: 0; }
  nav { display: none; }
  .wide { display: block; }
  .figures { grid-template-columns: 1fr 1fr; }
  table { font-size: 8pt; }
}
`;
