// What the labels in the cause and status columns mean.
import { closest, insertLines, listed, shorten, type Fix } from "../../language/problems";
import type { Code, DataBlock } from "../../language/study";
import { folded, quoted, written } from "../../language/syntax";
import { isEmptyMark } from "../formats/grid";
import { everyCause } from "../rows";
import { bareWords, CAUSE_WORDS, CENSORING_FLAGS, FAILURE_FLAGS, NO, STATUS_WORDS, YES } from "./synonyms";

export interface Refusal {
  kind: "refused";
  code: string;
  message: string;
  fixes: Fix[];
}

/** A `weak` meaning gives way to the status column. */
export type CauseMeaning =
  | { kind: "causes"; set: number; weak?: boolean }
  | { kind: "censored"; guessed?: boolean }
  | { kind: "empty" }
  | Refusal;
export type StatusMeaning = { kind: keyof typeof STATUS_WORDS | "empty" } | Refusal;

/** Spreadsheets and pandas write the label 1 as 1.0. */
export const labelKey = (text: string): string => folded(text).replace(/^(-?\d+)[.,]0{1,2}$/, "$1");

const asValue = (label: string): string => (/^(0|[1-9]\d*)$/.test(label) ? label : quoted(shorten(label, 200)));

/** What "(1 = failed)" or "(censored = 0)" says. */
function legendOf(header: string): { oneFails: boolean } | undefined {
  const entries = (/[([](.*)[)\]]/.exec(header)?.[1] ?? "")
    .split(/[,;/]/)
    .map((entry) => entry.split(/[=:]/).map(bareWords).sort());
  const said = new Set(
    entries.map(([flag, word]) =>
      !/^[01]$/.test(flag)
        ? undefined
        : STATUS_WORDS.failed.has(word)
          ? flag === "1"
          : STATUS_WORDS.censored.has(word)
            ? flag === "0"
            : undefined,
    ),
  );
  const [oneFails] = said;
  return said.size === 1 && oneFails !== undefined ? { oneFails } : undefined;
}

export class Labels {
  private readonly keys: string[];

  constructor(
    private readonly causes: readonly string[],
    private readonly block: DataBlock,
  ) {
    this.keys = causes.map(labelKey);
  }

  /** `choices` are the `codes` targets that would settle it. */
  refuse(code: string, problem: string, label: string, choices: readonly string[]): Refusal {
    const lines = choices.map((target) => `codes[${target}] = ${asValue(label)}`);
    return {
      kind: "refused",
      code,
      message: `${problem}\nSay what it means in the data block: ${listed(lines.slice(0, 4), 4, "or")}.`,
      fixes: lines.map((line) => insertLines(`Add ${line}`, this.block.open, [line])),
    };
  }

  private coded(key: string): Code["target"] | undefined {
    const matches = (name: string): boolean =>
      labelKey(name) === key || (name === "" && isEmptyMark(key) && !this.keys.includes(key));
    return this.block.codes.find(({ labels }) => labels.some(({ name }) => matches(name)))?.target;
  }

  private fromTarget(target: Code["target"], weak = false): CauseMeaning {
    if (target === "censored") return { kind: "censored" };
    return { kind: "causes", set: typeof target === "number" ? 1 << target : everyCause(this.causes.length), weak };
  }

  /** The cause of that name. A name cannot hold a space, so thymic_lymphoma also matches "Thymic lymphoma". */
  private named(key: string): number {
    const exact = this.keys.indexOf(key);
    const loose = (text: string): string => text.replace(/[ _-]/g, "");
    const similar = exact >= 0 || !/\p{L}/u.test(key) ? [] : this.keys.filter((name) => loose(name) === loose(key));
    return similar.length === 1 ? this.keys.indexOf(similar[0]) : exact;
  }

  namesCause(label: string): boolean {
    return this.named(labelKey(label)) >= 0 || typeof this.coded(labelKey(label)) === "number";
  }

  /** `statusLabels` are those of the status column: `codes[censored] = 1` meant for that column leaves a cause called 1 alone. */
  cause(label: string, statusLabels: ReadonlySet<string> = new Set()): CauseMeaning {
    const key = labelKey(label);
    const code = this.coded(key);
    const own = this.named(key);
    const one = this.causes.length === 1;
    if (code !== undefined && !(own >= 0 && typeof code === "string" && statusLabels.has(key))) {
      return this.fromTarget(code);
    }
    if (own >= 0) return this.fromTarget(own);
    if (CAUSE_WORDS.unknown.has(key)) return this.fromTarget("unknown", true);
    if (CAUSE_WORDS.censored.has(key)) return { kind: "censored" };
    if (isEmptyMark(key)) return { kind: "empty" };
    if (key === "s" || key === "c") return { kind: "censored", guessed: true };
    if (one && (CAUSE_WORDS.failed.has(key) || key === "f")) return this.fromTarget(0);
    const parts = key.split(/ or |\|/).map((part) => part.trim());
    if (parts.length > 1 && parts.length <= 60) {
      const sets = parts
        .map((part) => this.cause(part))
        .map((meaning) => (meaning.kind === "causes" ? meaning.set : 0));
      if (!sets.includes(0)) return { kind: "causes", set: sets.reduce((a, b) => a | b) };
    }
    const rest = this.block.codes.find((each) => each.rest);
    if (rest) return this.fromTarget(rest.target, true);
    const guess = closest(label, this.causes);
    const targets = [...new Set([...(guess ? [guess] : []), ...this.causes.slice(0, 2)])].map(written);
    const refusal = this.refuse(
      "unclaimed-label",
      `The label ${quoted(shorten(label))} is not one of the causes (${listed(this.causes.map(written))}).`,
      label,
      [...targets, "censored", ...(one ? [] : ["unknown"])],
    );
    const pool = `codes[${written(this.causes[0])}] = rest`;
    return one
      ? {
          ...refusal,
          message: `${refusal.message} To pool all modes, add ${pool}.`,
          fixes: [...refusal.fixes, insertLines(`Add ${pool}`, this.block.open, [pool])],
        }
      : refusal;
  }

  /** `all` holds the key of every label in the column. */
  status(label: string, header: string, all: ReadonlySet<string>): StatusMeaning {
    const key = labelKey(label);
    const code = this.coded(key);
    const legend = /[([].*[\p{L}]{3}.*[)\]]/u.test(header) && !/[([]\s*(yes|true)\s*\/\s*(no|false)/i.test(header);
    // A header with a legend, such as "Status (1 = censored)", need not mean what its first word does.
    const flagWords = legend ? "" : bareWords(header);
    const told = legend ? legendOf(header) : undefined;
    // A cause's code is for the cause column: `codes[wear] = 0` does not turn status 0 into a failure.
    const isFlag = (text: string): boolean => /^-?\d$/.test(text) || YES.has(text) || NO.has(text);
    if (code !== undefined && (typeof code === "string" || !isFlag(key) || this.causes.length === 1)) {
      return { kind: code === "censored" ? "censored" : "failed" };
    }
    if (isEmptyMark(key)) return { kind: "empty" };
    const flags = [...all].filter((each) => !isEmptyMark(each));
    const other = flags.length === 2 ? flags.find((each) => each !== key) : undefined;
    const isBinary = flags.every((each) => each === "0" || each === "1");
    const opposite = isBinary ? String(1 - Number(key)) : isFlag(key) ? other : undefined;
    const said = opposite === undefined ? undefined : this.coded(opposite);
    if (said === "censored" || said === "failed" || (said === 0 && this.causes.length === 1)) {
      return { kind: said === "censored" ? "failed" : "censored" };
    }
    if (told && isBinary) return { kind: (key === "1") === told.oneFails ? "failed" : "censored" };
    const truth = YES.has(key) ? true : NO.has(key) || (key === "f" && all.has("t")) ? false : undefined;
    if (truth !== undefined && (FAILURE_FLAGS.has(flagWords) || CENSORING_FLAGS.has(flagWords))) {
      return { kind: truth === FAILURE_FLAGS.has(flagWords) ? "failed" : "censored" };
    }
    if ((key === "0" || key === "1") && FAILURE_FLAGS.has(flagWords) && (isBinary || all.has("0"))) {
      return { kind: key === "1" ? "failed" : "censored" };
    }
    if (truth !== undefined || key === "0" || key === "1") {
      const sample = isBinary ? "1" : label;
      const refusal = this.refuse(
        "ambiguous",
        `Under ${quoted(header)}, ${sample} means a survivor in some tools and a failure in others.`,
        sample,
        ["censored"],
      );
      const second = this.refuse("", "", isBinary ? "0" : (other ?? label), [
        isBinary || other ? "censored" : "failed",
      ]);
      return {
        ...refusal,
        message: `${refusal.message.slice(0, -1)} or ${second.fixes[0].title.slice(4)}.`,
        fixes: [...refusal.fixes, ...second.fixes],
      };
    }
    const kind = (Object.keys(STATUS_WORDS) as (keyof typeof STATUS_WORDS)[]).find((each) =>
      STATUS_WORDS[each].has(bareWords(key)),
    );
    if (kind) return { kind };
    if (this.named(key) >= 0) return { kind: "failed" };
    const rest = this.block.codes.find(
      (each) => each.rest && (typeof each.target === "string" || this.causes.length === 1),
    );
    if (rest) return { kind: rest.target === "censored" ? "censored" : "failed" };
    return this.refuse(
      "unclaimed-label",
      `The status ${quoted(shorten(label))} does not say whether the unit failed.`,
      label,
      ["censored", "failed"],
    );
  }
}
