// A table's words and numbers in a paper's notation: alpha[1] as α₁, 2e-5 as a power of ten, an interval in brackets.
import type { Column } from "../document";
import { GREEK_NAMES, latexText } from "./latex-text";

export interface Notation {
  /** The names that stand for quantities, without their indices. With none, all text is left as text. */
  symbols: readonly string[];
  spellings: Readonly<Record<string, string>>;
}

const BASE = String.raw`(?<![\p{L}\p{N}_])(?<base>[\p{L}_][\p{L}\p{M}\p{N}_]*(?:\.\p{L}+)?)`;
const INDICES = String.raw`(?:\[(?<indices>(?:[^[\]]|\[[^[\]]*\])*)\])?`;
const NUMBER = String.raw`(?<![\p{L}\p{N}_.)-])(?<number>[−-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?![\p{L}\p{N}_])`;
const TOKEN = new RegExp(`${BASE}${INDICES}|${NUMBER}`, "gu");

/** After a lone letter, these show that it is a symbol, and no word such as "a". */
const RELATION = /^ [=~]/;
/** A subscript cannot break across lines, so a longer index follows its name in brackets. */
const LONGEST_SUBSCRIPT = 16;
const B_LIFE = /^[bB](\d+)$/;
const NUMBERED = /^([A-Za-z]+)_?(\d*)$/;

const FIGURE_SPACE = "\u2007";
const PUNCTUATION_SPACE = "\u2008";
const PADDING = /[\u2007\u2008]+/g;

/** A cell, a heading, a caption or a note. */
export function latexProse(text: string, notation: Notation): string {
  let latex = "";
  let done = 0;
  for (const match of text.matchAll(TOKEN)) {
    const typeset = tokenLatex(match, notation);
    if (typeset === undefined) continue;
    latex += latexText(text.slice(done, match.index)) + typeset;
    done = match.index + match[0].length;
  }
  return latex + latexText(text.slice(done));
}

/** Nothing for a token that stays text. */
function tokenLatex(match: RegExpExecArray, { symbols, spellings }: Notation): string | undefined {
  const { base = "", indices, number }: Partial<Record<string, string>> = match.groups ?? {};
  if (indices === undefined && Object.hasOwn(spellings, base)) return latexText(spellings[base]);
  if (symbols.length === 0) return undefined;
  if (number !== undefined) return /[e−-]/.test(number) ? `$${mathNumber(number)}$` : undefined;
  if (match[0] === "p") return "$p$";
  return symbols.includes(base) && isUsedAsSymbol(match) ? symbolLatex(base, indices) : undefined;
}

/** A name before a bracket is a function's or a prior's, as in beta(2, 1). */
function isUsedAsSymbol({ 0: token, index, input }: RegExpExecArray): boolean {
  const rest = input.slice(index + token.length);
  if (rest.startsWith("(")) return false;
  return token.length > 1 || token === input || RELATION.test(rest);
}

function symbolLatex(base: string, indices: string | undefined): string {
  if (indices !== undefined && indices.length > LONGEST_SUBSCRIPT) {
    return `${symbolLatex(base, undefined)} (${latexText(indices.replaceAll("_", " "))})`;
  }

  const dot = base.indexOf(".");
  if (dot > 0) return `${latexText(base.slice(0, dot))} ${symbolLatex(base.slice(dot + 1), indices)}`;

  const [, stem = "", digits = ""] = NUMBERED.exec(base) ?? [];
  const letter = B_LIFE.test(base) ? "B" : mathLetter(stem);
  const own = indices === undefined ? [] : indices.split(",");
  if (letter) return `$${letter}${subscript(digits ? [digits, ...own] : own)}$`;

  const words = latexText(base.replaceAll("_", " "));
  return own.length > 0 ? `${words}$${subscript(own)}$` : words;
}

function mathLetter(name: string): string | undefined {
  if (name.length === 1) return name;
  return GREEK_NAMES.has(name) ? `\\${name}` : undefined;
}

function subscript(indices: readonly string[]): string {
  return indices.length > 0 ? `_{${indices.map(indexLatex).join(",")}}` : "";
}

function indexLatex(index: string): string {
  if (/^-?[\d./]+$/.test(index)) return index;
  return /^[A-Za-z\d]+$/.test(index) ? `\\mathrm{${index}}` : `\\mbox{\\scriptsize ${latexText(index)}}`;
}

/** Numbers and their signs, for math mode. Thousands are set off by a thin space, from five digits on. */
function mathNumber(text: string): string {
  return text
    .replace(/\d{1,3}(,\d{3})+/g, (digits) => digits.replaceAll(",", digits.length > "1,000".length ? "\\," : ""))
    .replace(/e\+?(-?\d+)/g, "\\times 10^{$1}")
    .replaceAll("−", "-")
    .replaceAll("∞", "\\infty")
    .replaceAll("%", "\\%");
}

const NUMERAL = /(< )?[−-]?(∞|\d+(,\d{3})*(\.\d+)?(e[+-]?\d+)?%?)/g;

/** The text of a cell that holds numbers. */
export function latexNumbers(text: string, kind: Column["kind"]): string {
  const ends = kind === "interval" ? text.split(" to ") : [];
  if (ends.length === 2) return `(${ends.map((end) => latexNumbers(end, "number")).join(", ")})`;

  let latex = "";
  let done = 0;
  for (const { 0: numeral, index } of text.matchAll(NUMERAL)) {
    const math = mathNumber(numeral);
    latex += aroundNumbers(text.slice(done, index)) + (/[-<]|\\[a-z]/.test(math) ? `$${math}$` : math);
    done = index + numeral.length;
  }
  return latex + aroundNumbers(text.slice(done));
}

function aroundNumbers(text: string): string {
  const paddings = text.match(PADDING) ?? [];
  return text
    .split(PADDING)
    .map((piece, k) => latexText(piece) + (k < paddings.length ? phantom(paddings[k]) : ""))
    .join("");
}

const phantom = (padding: string): string =>
  `\\phantom{${padding.replaceAll(FIGURE_SPACE, "0").replaceAll(PUNCTUATION_SPACE, ".")}}`;

const DECIMAL = /^(?:< )?−?[\d,∞]+(\.\d+)?%?$/;

/** Pads a column's plain decimals on the right, with spaces as wide as digits, so that their points line up. */
export function withPointsAligned(texts: readonly string[]): string[] {
  const fractions = texts.map((text) => DECIMAL.exec(text)).map((match) => match && (match[1] ?? "").length);
  const longest = fractions.reduce((most: number, length) => Math.max(most, length ?? 0), 0);
  return texts.map((text, r) => {
    const length = fractions[r] ?? longest;
    if (length === 0 && longest > 0) return text + PUNCTUATION_SPACE + FIGURE_SPACE.repeat(longest - 1);
    return text + FIGURE_SPACE.repeat(longest - length);
  });
}
