// Writes docs/language.md, and the tables of docs/data.md, from the tables that drive checking and hover.
import { readFileSync, writeFileSync } from "node:fs";
import { VOCABULARY } from "../server/src/analyses";
import { PRIORS, LOSSES } from "../server/src/analyses/bayes/words";
import { FAMILY_SOURCES } from "../server/src/families/builtin";
import { builtInFamily } from "../server/src/language/check/family";
import { grouped, LIMITS } from "../server/src/language/limits";
import { describeShape, PLAN_TYPES } from "../server/src/language/plan-types";
import { CAUSE_WORDS, HEADERS, STATUS_WORDS } from "../server/src/data/columns/synonyms";
import * as words from "../server/src/language/vocabulary";

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
const code = (text) => `\`${text}\``;
const codes = (items) => [...items].map(code).join(", ");
const settings = (entries) =>
  table(
    ["Write", "Meaning"],
    [...entries].map(({ example, help, choices = [] }) => [
      code(example),
      help +
        [...choices]
          .filter(([name]) => name !== "true" && name !== "false")
          .map(([name, text]) => ` ${code(name)}: ${text}`)
          .join(""),
    ]),
  );
const functions = (heading, entries) =>
  table(
    [heading, "Meaning"],
    [...entries].map(([name, { parameters, help }]) => [
      code(name === "elicited" ? name : `${name}(${parameters.join(", ")})`),
      help,
    ]),
  );

const families = table(
  ["Family", "Formula", "Parameters, in order", "Stress acts on"],
  [...FAMILY_SOURCES].map(([name, source]) => [
    code(name),
    /^# (.*)/.exec(source)[1],
    builtInFamily(name)
      .parameters.map((each) => each.name)
      .join(", "),
    builtInFamily(name).scale,
  ]),
);

const MORE = {
  distribution: [families, functions("Copula", words.COPULAS)],
  family: [functions("Function", words.FAMILY_FUNCTIONS)],
  scheme: [
    table(
      ["Type", "Settings", "Stops at", "In words"],
      [...PLAN_TYPES].map(([name, { settings: names, stop, help }]) => [
        code(name),
        names.join(", "),
        stop ? describeShape(stop) : "`stop`",
        help,
      ]),
    ),
  ],
  stress: [functions("Function", [...words.DATA_FUNCTIONS].slice(-1))],
  report: [functions("Function", words.LIFE_FUNCTIONS), settings(words.LIFE_ARGUMENTS.values())],
  bayes: [functions("Prior", PRIORS), functions("Loss", LOSSES)],
};

const PARTS = {
  top: settings(words.TOP_SETTINGS.values()),
  ...Object.fromEntries(
    [...VOCABULARY].map(([name, block]) => [
      name,
      [
        `${code(`${block.head} { … }`)}\n\n${block.help}`,
        settings([...(block.free ? [block.free] : []), ...block.settings.values()]),
        ...(MORE[name] ?? []),
      ].join("\n\n"),
    ]),
  ),
  limits: table(
    ["At most", "Of"],
    Object.values(LIMITS).map(({ most, of }) =>
      of.startsWith("bytes") ? [`${most / 2 ** 20} MB`, of.slice("bytes in ".length)] : [grouped(most), of],
    ),
  ),
  headers: table(
    ["Role", "Headers"],
    Object.entries(HEADERS).map(([role, names]) => [code(role), [...names].join(", ")]),
  ),
  labels: table(
    ["Column", "Meaning", "Labels"],
    [
      ...Object.entries(CAUSE_WORDS).map(([meaning, names]) => ["cause", meaning, codes(names)]),
      ...Object.entries(STATUS_WORDS).map(([meaning, names]) => ["status", meaning, codes(names)]),
    ],
  ),
};

export const PAGES = ["docs/language.md", "docs/data.md"];

/** Fills each pair of markers. */
export const filled = (page) =>
  page.replace(
    /(<!-- made: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, open, name, close) => `${open}\n${PARTS[name]}\n${close}`,
  );

if (process.argv[1].endsWith("reference.cjs")) {
  for (const path of PAGES) writeFileSync(path, filled(readFileSync(path, "utf8")));
}
