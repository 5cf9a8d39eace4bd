// Help for the word under the pointer.
import { MarkupKind, type Hover, type Position } from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { planOf, type StopRule } from "../language/check/scheme";
import { describeShape, PLAN_TYPES } from "../language/plan-types";
import { counted, listed, plain, Problems } from "../language/problems";
import { print } from "../language/syntax";
import { AT_HELP } from "../language/vocabulary";
import { VOCABULARY } from "../analyses";
import { digitsFor, intervalCell, percent, show } from "../report/digits";
import { textOf } from "../report/document";
import { markdownText } from "../report/export/table-formats";
import { intervalName } from "../report/tables/estimates";
import { offsetOf, rangeOf, type OpenStudy } from "./open-study";
import { occurrenceAt, settingsIn, type Occurrence } from "./symbols";

const code = (text: string, language = "crisk"): string =>
  `\`\`\`${language}\n${text.replaceAll("```", "'''")}\n\`\`\``;

export function familyHelp(name: string, { checked: prepared }: OpenStudy): string | undefined {
  const own = prepared.study.families.find((family) => family.name === name);
  const family = own ?? builtInFamily(name);
  const [formula = "", ...about] = own
    ? [`${own.form} = ${print(own.formula)}`]
    : (FAMILY_SOURCES.get(name)?.match(/(?<=^# ).*/gm) ?? []);
  return (
    family &&
    [
      code(formula, "text"),
      ...about,
      `Parameters: ${listed(family.parameters.map((each) => `\`${each.name}\`${each.real ? " (either sign)" : ""}`))}.${family.scale ? ` Stress acts on \`${family.scale}\`.` : ""}`,
    ].join("\n\n")
  );
}

export function planHelp(name: string): string | undefined {
  const type = PLAN_TYPES.get(name);
  return (
    type &&
    `${type.help}\n\nSettings: ${listed(type.settings)}.${type.stop ? ` It stops at \`${describeShape(type.stop)}\`, where X(i) is the time of the i-th failure.` : ""}`
  );
}

const withNumbers = (rule: StopRule): string =>
  "of" in rule
    ? `${rule.kind}(${rule.of.map(withNumbers).join(", ")})`
    : rule.kind === "time"
      ? plain(rule.value)
      : `X(${rule.value})`;

function thisPlan({ span }: Occurrence, { checked: { study, planned, model, tree } }: OpenStudy): string[] {
  const scheme = study.schemes.find((each) => each.span.start === span.start);
  const plan = scheme && planOf(scheme, tree.text, new Problems());
  const endings = planned.flatMap((each, level) => {
    if (!each?.stop || each.scheme !== scheme) return [];
    const { by, time, failures, alive } = each.stop;
    const how =
      by === "n" ? "when no unit was left" : /^[km]$/.test(by) ? `at failure ${by}` : `at ${markdownText(by)}`;
    return [
      `**These data${planned.length > 1 ? ` at ${markdownText(model?.levels[level].label ?? "")}` : ""}** stopped ${how}, time ${plain(time, 6)}, with ${counted(failures, "failure")} and ${counted(alive, "unit")} still running.`,
    ];
  });
  return plan
    ? [`**In this study** ${counted(plan.n, "unit")} run until \`${withNumbers(plan.stop)}\`.`, ...endings.slice(0, 12)]
    : [];
}

/** The names in the result that an occurrence stands for. */
export function resultNames(
  { kind, name, key, families, block }: Occurrence,
  { checked: { model } }: OpenStudy,
): string[] {
  if (kind === "report" || !model) return [name];
  if (kind === "cause") {
    return model.parameters
      .filter(({ causes }) => causes.some((j) => model.causes[j].name === name))
      .map((each) => each.name);
  }
  if (kind !== "parameter" || !key) return [];
  return model
    .matching(key)
    .filter(
      ({ causes }) =>
        block?.kind.name !== "family" || causes.some((j) => families?.includes(model.causes[j].family.name)),
    )
    .map((each) => each.name);
}

function estimateLines(occurrence: Occurrence, study: OpenStudy): string[] {
  return resultNames(occurrence, study)
    .slice(0, 12)
    .flatMap((name) => {
      const result = study.estimates?.get(name);
      if (!result) return [];
      const method = ["exact", "profile", "log_wald", "wald"].find((key) =>
        result.intervals[key]?.some((end) => !Number.isNaN(end)),
      );
      const digits = digitsFor(result.mle, result.se);
      const interval = method
        ? ` (${percent(study.checked.study.level)} ${intervalName(method)} interval ${textOf(intervalCell(result.intervals[method], digits))})`
        : "";
      return [
        `**${markdownText(name)}** ${Number.isNaN(result.mle) ? "has no estimate" : `= ${show(result.mle, digits)}`}${interval}`,
      ];
    });
}

function helpFor(occurrence: Occurrence, study: OpenStudy): (string | undefined)[] {
  const { kind, name, block, help } = occurrence;
  const { model, data, sample } = study.checked;
  if (help) return [help];
  switch (kind) {
    case "at":
      return [AT_HELP];
    case "block":
      return VOCABULARY.has(name) ? [code(`${VOCABULARY.get(name)?.head} { … }`), VOCABULARY.get(name)?.help] : [];
    case "setting":
      return [code(settingsIn(block).get(name)?.example ?? name), settingsIn(block).get(name)?.help];
    case "plan":
      return [planHelp(name), ...thisPlan(occurrence, study)];
    case "family":
      return [familyHelp(name, study)];
    case "report":
      return ["A report name: it gets every estimate and interval that a parameter gets."];
    case "column": {
      const headers = [...new Set(sample?.glances.flatMap((glance) => glance?.headers ?? []))].filter(
        (header) => header !== "",
      );
      return [
        `A column of the data.${headers.length > 0 ? ` The columns are ${markdownText(listed(headers, 20))}.` : ""}`,
      ];
    }
    case "cause": {
      const j = model?.causes.findIndex((cause) => cause.name === name) ?? -1;
      return [
        `A cause of failure${model && j >= 0 ? `, with a \`${model.causes[j].family.name}\` latent life` : ""}.${data && j >= 0 ? ` The data have ${counted(data.counts.failures[j], "failure")} from it.` : ""}`,
      ];
    }
    case "parameter": {
      if (/^(intercept|slope\d*)$/.test(name)) {
        return ["A coefficient of the stress relation: log(parameter) = intercept + slope × term + …"];
      }
      if (/^(tau|copula\..*)$/.test(name)) return ["The strength of the copula."];
      const { families } = study.checked.study;
      const owners =
        occurrence.families?.filter((family) =>
          (families.find((each) => each.name === family) ?? builtInFamily(family))?.parameters.some(
            (each) => each.name === name,
          ),
        ) ?? [];
      return owners.length > 0
        ? [
            `A parameter of ${listed(owners.map((family) => `\`${family}\``))}.`,
            familyHelp(owners[0], study)?.split("\n\n")[0],
          ]
        : [];
    }
    default:
      return [];
  }
}

export function hoverAt(study: OpenStudy, position: Position): Hover | null {
  const occurrence = occurrenceAt(study.checked.tree, offsetOf(study, position));
  const parts = occurrence
    ? [...helpFor(occurrence, study), ...(occurrence.help ? [] : estimateLines(occurrence, study))].filter(
        (part) => part,
      )
    : [];
  return occurrence && parts.length > 0
    ? { contents: { kind: MarkupKind.Markdown, value: parts.join("\n\n") }, range: rangeOf(study, occurrence.span) }
    : null;
}
