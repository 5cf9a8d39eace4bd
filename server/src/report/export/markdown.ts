// A table as Markdown. A user's text stays text: no markup, and no links.
import { fullLabel, textOf, type Table } from "../document";
import { oneLine } from "./one-line";

const MARKUP = /[\\`*_[\]<>|~&$#!@]/g;
/** The colon of "://" and the dot of "www.", which would make a link of an address. */
const ADDRESS_SIGN = /:(?=\/\/)|(?<=www)\./gi;

export const markdownText = (text: string): string =>
  oneLine(text).replace(MARKUP, "\\$&").replace(ADDRESS_SIGN, "\\$&");

const rowLine = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;

export function tableMarkdown({ title, columns, rows, notes }: Table): string {
  const headings = columns.map(fullLabel).map(markdownText);
  const alignments = columns.map(({ kind }) => (kind === "text" ? "---" : "--:"));
  const body = rows.map((row) => row.map(textOf).map(markdownText));
  const grid = [headings, alignments, ...body].map(rowLine).join("\n");

  const paragraphs = [`**${markdownText(title)}**`, grid, ...notes.map(markdownText)];
  return `${paragraphs.join("\n\n")}\n`;
}
