// From a syntax tree to a study: all that can be checked without the data.
import { replace, START, type Problems } from "../problems";
import type { Study } from "../study";
import { folded, written, type Block, type Tree } from "../syntax";
import { TOP_SETTINGS } from "../vocabulary";
import { checkData } from "./data";
import { checkDistribution, checkStress } from "./distribution";
import { checkFamily, FamilyScope } from "./family";
import { checkReport } from "./report";
import { checkScheme } from "./scheme";
import { named, Settings, whole } from "./settings";

/** The blocks whose heads are sound, without repeats, and each one's level. */
function checkHeads(tree: Tree, problems: Problems): Map<Block, string | undefined> {
  const blocks = new Map<Block, string | undefined>();
  const seen = new Set<string>();
  if (!problems.within("names", tree.blocks.length, START)) return blocks;
  for (const block of tree.blocks) {
    const { name: kind, span } = block.kind;
    const head = tree.vocabulary.get(kind)?.head;
    if (head === undefined) {
      problems.unknown("block", kind, span, [...tree.vocabulary.keys()]);
      continue;
    }
    if (block.name && !/NAME|TYPE/.test(head)) {
      problems.error("syntax", block.name.span, `A ${kind} block takes no name.\nWrite ${head} { … }.`);
    }
    if (!block.name && / (NAME|TYPE)/.test(head) && !block.damaged) {
      problems.error(
        "syntax",
        span,
        `This block needs its ${kind === "scheme" ? "type" : "name"}.\nWrite ${kind === "scheme" ? "scheme type_2" : "family my_family"} { … }.`,
      );
    }
    if (block.level && !head.includes("LEVEL")) {
      problems.error("syntax", block.level.span, `Only scheme and data blocks take at.\nWrite ${head} { … }.`);
    }
    const level = block.level && named(block.level, "a stress level", problems)?.name;
    const identity =
      kind === "scheme"
        ? `scheme${level === undefined ? "" : ` at ${written(level)}`}`
        : `${kind} ${block.name?.name ?? block.words?.defaultName ?? ""}`.trim();
    const key = kind === "scheme" ? folded(identity) : identity;
    if (seen.has(key) && kind !== "data") {
      problems.error(
        "duplicate",
        span,
        `There is already a ${identity} block.\n${block.words?.defaultName ? "Give each a name of its own." : "Join the two."}`,
      );
    } else blocks.set(block, level);
    seen.add(key);
  }
  return blocks;
}

/** A study, and what the analyses need to read their own blocks. */
export interface StudyText {
  study: Study;
  text: string;
  families: FamilyScope;
  /** The blocks of one kind whose heads are sound. */
  blocks(kind: string): Block[];
}

export function checkStudy(tree: Tree, problems: Problems): StudyText {
  const top = new Settings(tree.settings, TOP_SETTINGS, problems, "outside a block");
  const levels = checkHeads(tree, problems);
  const headsAreSound = problems.errors === 0;
  const all = (kind: string): Block[] => [...levels.keys()].filter((block) => block.kind.name === kind);
  const first = <T>(kind: string, check: (block: Block) => T): T | undefined => all(kind).map(check)[0];
  const families = new FamilyScope();
  for (const block of all("family")) {
    if (block.name) families.own.set(block.name.name, checkFamily(block, tree.vocabulary, problems));
  }

  const before = problems.errors;
  const distribution = first("distribution", (block) => checkDistribution(block, families, problems));
  const causes =
    problems.errors === before && !all("distribution")[0]?.damaged && distribution?.causes.length
      ? distribution.causes
      : undefined;
  if (!distribution && headsAreSound) {
    problems.error(
      "missing-block",
      START,
      "This study names no causes or families.\nAdd distribution { life ~ weibull }.",
      replace("Add a distribution block", START, "distribution {\n  life ~ weibull\n}\n\n"),
    );
  } else if (
    distribution &&
    headsAreSound &&
    all("data").length === 0 &&
    ![...levels.keys()].some((block) => block.words?.needsNoData)
  ) {
    const end = { start: tree.text.length, end: tree.text.length };
    problems.error(
      "missing-block",
      distribution.span,
      "This study has nothing to fit.\nAdd a data block, or a simulate block to study a plan.",
      replace("Add a data block", end, '\ndata {\n  file = "data.csv"\n}\n'),
    );
  }
  const study: Study = {
    title: top.text("title")?.name,
    timeUnit: top.text("time_unit")?.name,
    level:
      top.number("level", {
        holds: (level) => level >= 0.5 && level < 1,
        says: "from 0.5 to below 1 (write 0.95 for 95%)",
      }) ?? 0.95,
    bounds: top.choice("bounds") ?? "two_sided",
    seed: top.number("seed", whole(0)) ?? 1,
    families: [...families.own.values()].filter((family) => family !== undefined),
    distribution: distribution ?? { causes: [], shared: [], span: START, open: 0 },
    stress: first("stress", (block) => checkStress(block, problems)),
    schemes: all("scheme").flatMap((block) => checkScheme(block, levels.get(block), problems) ?? []),
    data: all("data").map((block) => checkData(block, levels.get(block), causes, tree.text, problems)),
    report: first("report", (block) => checkReport(block, problems)),
  };
  return { study, text: tree.text, families, blocks: all };
}
