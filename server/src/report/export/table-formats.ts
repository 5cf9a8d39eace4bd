export { csvNumber, csvText, tableCsv } from "./csv"; // MOVED
export { latexDocument, tableLatex } from "./latex"; // MOVED
export { markdownText, tableMarkdown } from "./markdown"; // MOVED
