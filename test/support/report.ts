// Small hand-made tables, figures and reports, for the tests of the renderers.
import { TABS } from "../../server/src/report/tabs";

/** A table with this text in every place where a user's words can come. */
export const tableSaying = (text) => ({
  id: "table",
  title: text,
  columns: [{ label: text, group: text, kind: "text" }],
  rows: [[text]],
  notes: [text],
});

/** A figure with this text in every place where a user's words can come. */
export const figureSaying = (text) => ({
  id: "figure",
  title: text,
  caption: text,
  x: { label: text, scale: "linear", min: -1, max: 1, categories: [text] },
  y: { label: text, scale: "linear", min: 0, max: 1 },
  series: [{ label: text, kind: "points", colour: "ink", x: [0], y: [0.5] }],
});

/** A report with this text in every place where a user's words can come. */
export const reportSaying = (text) => ({
  title: text,
  verdict: { tone: "good", text: "The fit converged." },
  summary: {
    tab: TABS.summary,
    sentences: [[text, { strong: text }]],
    assumptions: [text],
    answers: [{ label: text, value: text, details: [text], caution: text }],
    notes: [text],
  },
  diagnostics: ["warning", "info"].map((severity) => ({
    severity,
    code: "code",
    message: `${text}\n${text}`,
    file: text,
    line: 1,
    column: 1,
  })),
  sections: [
    {
      id: "section",
      title: text,
      tab: TABS.data,
      paragraphs: [text],
      tables: [tableSaying(text)],
      figures: [figureSaying(text)],
    },
  ],
});

/** One estimate, with a column of each kind. */
export const ESTIMATES = {
  id: "estimates",
  title: "Estimates",
  columns: [
    { label: "Name", kind: "text" },
    { label: "Mean", kind: "estimate" },
    { label: "Wald", group: "95%", kind: "interval" },
    { label: "p", group: "95%", kind: "number" },
  ],
  rows: [
    [
      "eta",
      { text: "0.3333 (0.01)", values: [1 / 3, 0.01] },
      { text: "1.000e-5 to ∞", values: [1e-5, Infinity] },
      { text: "–", values: [NaN] },
    ],
  ],
  notes: ["A note."],
};
