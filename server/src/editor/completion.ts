// Suggestions that fit where the cursor is.
import {
  CompletionItemKind as Kind,
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { PLAN_TYPES } from "../language/plan-types";
import { ROLES } from "../language/study";
import { quoted, written } from "../language/syntax";
import { VOCABULARY } from "../analyses";
import { COPULAS, DATA_FUNCTIONS, LIFE_ARGUMENTS, LIFE_FUNCTIONS } from "../language/vocabulary";
import type { FunctionWord, Word } from "../language/words";
import { columnName } from "../data/columns/roles";
import { cursorAt, type Bracket, type Cursor } from "./cursor";
import { familyHelp, planHelp } from "./hover";
import { offsetOf, rangeOf, type OpenStudy, type Surroundings } from "./open-study";
import { functionsIn, occurrencesOf, settingsIn, type SymbolKind } from "./symbols";
import { TEMPLATES } from "./templates";

interface Suggestion {
  label: string;
  kind: Kind;
  /** A snippet, where it is more than the label. */
  insert?: string;
  help?: string;
}

const plainItems = (labels: Iterable<string>, kind: Kind, help?: string): Suggestion[] =>
  [...new Set(labels)].map((label) => ({ label, kind, help }));
const literal = (text: string): string => text.replace(/[\\$}]/g, "\\$&");

const functionItems = (functions: ReadonlyMap<string, FunctionWord>): Suggestion[] =>
  [...functions].map(([label, { help, parameters }]) => ({
    label,
    help,
    kind: Kind.Function,
    insert:
      label === "elicited"
        ? label
        : COPULAS.has(label)
          ? `${label}(tau = \${1:0.2})`
          : `${label}(${parameters.length > 0 ? "$1" : ""})`,
  }));

const choiceItems = (word: Word | undefined): Suggestion[] =>
  [...(word?.choices ?? [])].map(([label, help]) => ({ label, help, kind: Kind.EnumMember }));

/** A whole scheme block, with a place for each of its numbers. */
function planSnippet(type: string): string {
  const examples = (PLAN_TYPES.get(type)?.settings ?? []).map((name) =>
    name === "R" ? "R = last" : (VOCABULARY.get("scheme")?.settings.get(name)?.example ?? ""),
  );
  return `${type} {\n${examples.map((example, k) => `\t${example.replace(/= (.*)/, (_, value: string) => `= \${${k + 1}:${value}}`)}`).join("\n")}\n}`;
}

class Completer {
  private readonly block: string | undefined;
  private readonly key: string;

  constructor(
    private readonly study: OpenStudy,
    private readonly cursor: Cursor,
    private readonly restOfLine: string,
  ) {
    this.block = cursor.block?.kind.name;
    this.key = cursor.tokens[0]?.text ?? "";
  }

  private defined(kind: SymbolKind, here = false): string[] {
    return occurrencesOf(this.study.checked.tree)
      .filter(
        (each) =>
          each.kind === kind &&
          each.defines &&
          each.span.start !== this.cursor.start &&
          (!here || each.block === this.cursor.block),
      )
      .map(({ name }) => name);
  }

  private causes(): Suggestion[] {
    return plainItems(this.defined("cause").map(written), Kind.Event, "A cause.");
  }

  private families(): Suggestion[] {
    return [...new Set([...this.defined("family"), ...FAMILY_SOURCES.keys()])].map((label) => ({
      label,
      kind: Kind.Class,
      help: familyHelp(label, this.study),
    }));
  }

  /** With `each`, every cause's own too. */
  private parameters(each: boolean): Suggestion[] {
    const { model, study } = this.study.checked;
    const bases = study.distribution.causes.flatMap(({ family }) => family.parameters.map(({ name }) => name));
    return plainItems(
      model && each
        ? [...model.parameters.map(({ base }) => base), ...model.parameters.map((parameter) => model.keyOf(parameter))]
        : [...bases, ...(study.stress?.terms.length ? ["intercept", "slope"] : [])],
      Kind.Variable,
      "A parameter.",
    );
  }

  private get dataIndex(): number {
    return this.study.checked.study.data.findIndex(({ open }) => open === this.cursor.block?.open);
  }

  private columns(): Suggestion[] {
    const headers = this.study.checked.sample?.glances.map((glance) => glance?.headers ?? []) ?? [];
    return plainItems(
      (headers[this.dataIndex] ?? headers.flat()).filter((header) => header !== "").map(columnName),
      Kind.Field,
      "A column.",
    );
  }

  /** The values of the column in `keep[…]`, or for `codes` those of every column that has few. */
  private labels(): Suggestion[] {
    const { headers = [], labels = [] } = this.study.checked.sample?.glances[this.dataIndex] ?? {};
    const column = this.cursor.tokens[2]?.text.toLowerCase();
    const lists = labels.filter(
      (_, c) =>
        this.key !== "keep" ||
        [columnName(headers[c]), quoted(headers[c])].some((name) => name.toLowerCase() === column),
    );
    return plainItems(
      lists.flat().map((label) => (/^\d+$/.test(label) ? label : quoted(label))),
      Kind.Value,
      "A label in the data.",
    );
  }

  private outsideBlocks(): Suggestion[] {
    const { tokens } = this.cursor;
    const fresh = this.restOfLine.trim() === "";
    const plans = (prefix: string): Suggestion[] =>
      [...PLAN_TYPES.keys()].map((type) => ({
        label: prefix + type,
        kind: prefix ? Kind.Snippet : Kind.Class,
        help: planHelp(type),
        insert: prefix + (fresh ? planSnippet(type) : type),
      }));
    if (tokens.length > 0) return tokens.length === 1 && this.key === "scheme" ? plans("") : [];
    const body = (name: string): string =>
      name === "distribution"
        ? "${1:life} ~ ${2:weibull}"
        : name === "data"
          ? 'file = "$1"'
          : name === "family"
            ? "positive = ${2:lambda, beta}\n\tcumulative_hazard = ${3:lambda * t^beta}"
            : "$0";
    return [
      ...[...VOCABULARY].map(([label, { help }]) => ({
        label,
        help,
        kind: Kind.Keyword,
        insert: !fresh
          ? label
          : label === "scheme"
            ? "scheme "
            : `${label}${label === "family" ? " ${1:name}" : ""} {\n\t${body(label)}\n}`,
      })),
      ...this.settings(),
      ...plans("scheme "),
      ...(this.study.checked.tree.blocks.length === 0
        ? TEMPLATES.map(({ name, about, text }) => ({
            label: `study: ${name}`,
            kind: Kind.Snippet,
            help: about,
            insert: literal(text),
          }))
        : []),
    ];
  }

  private settings(): Suggestion[] {
    const { block, start } = this.cursor;
    const type = this.block === "scheme" ? PLAN_TYPES.get(block?.name?.name ?? "") : undefined;
    const given = (block ?? this.study.checked.tree).settings.flatMap(({ keys: [key] }) =>
      key.kind === "name" && key.subscripts.length === 0 && key.span.start !== start ? [key.name] : [],
    );
    return [...settingsIn(block)]
      .filter(
        ([name]) => !given.includes(name) && (!type || [...type.settings, ...type.optional, "impose"].includes(name)),
      )
      .map(([label, { help, example }]) => ({
        label,
        help,
        kind: Kind.Property,
        insert: /^\w*\s*[=[]/.test(this.restOfLine)
          ? label
          : example?.startsWith(`${label}[`)
            ? `${label}[$1] = $0`
            : `${label} = ${example?.endsWith('"') ? '"$1"' : ""}`,
      }));
  }

  private subscripts({ owner }: Bracket): Suggestion[] {
    const { model, study } = this.study.checked;
    const levels = plainItems(
      model?.levels
        .slice(0, 30)
        .map(({ label }) => label)
        .filter((label) => label !== "") ?? [],
      Kind.Value,
      "A stress level.",
    );
    if (owner === "codes") return [...this.causes(), ...plainItems(["censored", "failed", "unknown"], Kind.EnumMember)];
    if (owner === "keep" || owner === "use") {
      return owner === "use"
        ? plainItems(study.stress?.variables.map(({ name }) => written(name)) ?? ["stress"], Kind.Field)
        : this.columns();
    }
    if (owner !== "vary") return [...this.causes(), ...levels];
    const settings = study.schemes.flatMap(({ type }) => PLAN_TYPES.get(type)?.settings ?? []);
    return [
      ...plainItems(settings, Kind.Property, "A setting of the plan."),
      ...this.parameters(true),
      ...plainItems(study.distribution.copula ? ["tau", "copula.theta"] : [], Kind.Variable),
    ];
  }

  private inCall({ owner, position, label }: Bracket): Suggestion[] | undefined {
    const { study } = this.study.checked;
    const word = functionsIn(this.block).get(owner);
    const named = (names: string[]): Suggestion[] =>
      names.map((name) => ({
        label: name,
        kind: Kind.Property,
        insert: `${literal(name)} = `,
        help: LIFE_ARGUMENTS.get(name)?.help,
      }));
    if (
      label === "cause" ||
      label === "without" ||
      (!label && word?.parameters[position] === "cause") ||
      (this.key === "failures" && position === 1)
    ) {
      return this.causes();
    }
    if (this.block === "report" && LIFE_FUNCTIONS.has(owner) && !label && position >= (word?.parameters.length ?? 0)) {
      return named(["without", "cause", "given", ...(study.stress?.variables.map(({ name }) => written(name)) ?? [])]);
    }
    if (this.block !== "distribution" && this.block !== "bayes") {
      return owner === "shared" ? this.parameters(false) : undefined;
    }
    const family =
      this.block === "distribution"
        ? (study.families.find(({ name }) => name === owner) ?? builtInFamily(owner))
        : undefined;
    return label ? [] : named(family?.parameters.map(({ name }) => name) ?? word?.parameters ?? []);
  }

  private values(): Suggestion[] {
    const { block, key } = this;
    if (this.cursor.operator === "~") {
      return block === "distribution"
        ? this.families()
        : functionItems(this.cursor.block?.words?.free?.functions ?? new Map());
    }
    if (block === "report") {
      return [
        ...functionItems(functionsIn(block)),
        ...this.parameters(true),
        ...plainItems(
          this.defined("report").filter((name) => name !== key),
          Kind.Constant,
        ),
      ];
    }
    if (block === "family") {
      return /^(positive|real)$/.test(key)
        ? []
        : [
            ...plainItems(
              [...this.defined("parameter", true), ...(key === "scale" ? [] : [key === "quantile" ? "p" : "t"])],
              Kind.Variable,
            ),
            ...(key === "scale" ? [] : functionItems(functionsIn(block))),
          ];
    }
    if (key === "terms" || key === "ignore" || (block === "data" && ROLES.some((role) => role === key))) {
      return [...this.columns(), ...(/^(cause|status|ignore)$/.test(key) ? [] : functionItems(DATA_FUNCTIONS))];
    }
    const functions = settingsIn(this.cursor.block).get(key)?.functions;
    if (functions) return functionItems(functions);
    if (key === "shared" || key === "acts_on") return this.parameters(false);
    if (key === "compare") return [...plainItems(["all"], Kind.EnumMember), ...this.families()];
    if (key === "codes" || key === "keep") {
      return [...this.labels(), ...plainItems(key === "codes" ? ["rest"] : [], Kind.EnumMember)];
    }
    return choiceItems(
      key === "vary" && this.cursor.tokens.some(({ text }) => text === "R")
        ? VOCABULARY.get("scheme")?.settings.get("R")
        : settingsIn(this.cursor.block).get(key),
    );
  }

  suggestions(): Suggestion[] {
    const { brackets, operator, tokens } = this.cursor;
    const inner = brackets.at(-1);
    if (inner?.sign === "[") return this.subscripts(inner);
    if (operator) return (inner && this.inCall(inner)) ?? this.values();
    if (!this.block) return this.outsideBlocks();
    const own = ["fit", "bayes", "simulate"].includes(this.block) ? this.parameters(true) : [];
    return tokens.length > 0 ? own : [...this.settings(), ...own];
  }
}

const DATA_FILE = /\.(csv|tsv|txt|dat|prn|xlsx|xlsm)$/i;

export function completionsAt(study: OpenStudy, position: Position, around: Surroundings): CompletionItem[] {
  const offset = offsetOf(study, position);
  const { tree } = study.checked;
  const cursor = cursorAt(tree, offset);
  const restOfLine = /.*/.exec(tree.text.slice(offset, offset + 200))?.[0] ?? "";
  const quoting = cursor.typed.startsWith('"');
  if (cursor.inComment || (/^[\d.]/.test(cursor.typed) && !cursor.operator)) return [];
  if (cursor.tokens[0]?.text === "file" && quoting) {
    const folder = /^"(.*[\\/])?/.exec(cursor.typed)?.[1] ?? "";
    const range = rangeOf(study, { start: cursor.start + 1 + folder.length, end: offset });
    return around
      .list(folder)
      .filter(({ name, isFolder }) => (isFolder ? !name.startsWith(".") : DATA_FILE.test(name)))
      .map(({ name, isFolder }) => ({
        label: name,
        kind: isFolder ? Kind.Folder : Kind.File,
        textEdit: { range, newText: isFolder ? `${name}/` : name },
      }));
  }
  const range = rangeOf(study, { start: cursor.start, end: offset + Number(quoting && restOfLine.startsWith('"')) });
  const suggestions = new Completer(study, cursor, restOfLine)
    .suggestions()
    .filter(({ kind }) => !quoting || kind === Kind.Field || kind === Kind.Value || kind === Kind.Event);
  return suggestions.map(({ label, kind, insert, help }, rank) => ({
    label,
    kind,
    sortText: String(rank).padStart(4, "0"),
    filterText: quoting && !label.startsWith('"') ? quoted(label) : label,
    insertTextFormat: insert ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range, newText: insert ?? label },
    documentation: help && { kind: MarkupKind.Markdown, value: help },
  }));
}
