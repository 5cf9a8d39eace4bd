// All of a study's data blocks, read and joined.
import type { Reading } from "../api/results";
import { describeGuess, guessesIn, type Guess } from "../language/guesses";
import type { Problems } from "../language/problems";
import type { DataBlock, SchemeBlock, Study } from "../language/study";
import { folded, type Tree } from "../language/syntax";
import { allocatorFor } from "../math/crew";
import { BlockReader, type BlockResult, type ReadFile } from "./block";
import { expectationsOf } from "./expectations";
import { isSameUnit } from "./columns/time-unit";
import { tableFromFile } from "./formats/file";
import type { Table } from "./formats/table";
import type { Glance } from "./glance";
import { levelNamed, levelSourcesOf } from "./level-sources";
import { distinctLevels, identityOf, levelOf, levelValue } from "./levels";
import { openChoicesIn, warnOfOpenChoices } from "./open-choices";
import { refuseAtZero } from "./at-zero";
import type { Context } from "./reading";
import { Rows, type Level } from "./rows";
import { passOverSummaries } from "./summary-rows";

export type { ReadFile };

export interface Sample {
  rows: Rows;
  levels: Level[];
  readings: Reading[];
  /** As the tables' headers name it. */
  timeUnit?: string;
  /** For each data block that is a table. */
  glances: (Glance | undefined)[];
}

export function readSample(study: Study, tree: Tree, readFile: ReadFile, problems: Problems): Sample {
  const openChoices = openChoicesIn(tree);
  warnOfOpenChoices(openChoices, problems);

  const blocks = study.data.map((block) => {
    const reader = new BlockReader(contextOf(study, block), tree.text, readFile, problems);
    return readUnits(reader, block, problems);
  });

  const ofRows = blocks.flatMap(({ read }) => read?.levels ?? []);
  const mentions = blocks.length > 0 ? [...ofRows, ...unlistedGroups(study, ofRows)] : plannedLevels(study);
  const levels = distinctLevels(mentions);

  const soleRows = blocks.length === 1 && levels.length === 1 ? blocks[0].read?.rows : undefined;
  return {
    rows: soleRows ?? joinRows(blocks, levels, study, problems),
    levels: levels.length > 0 ? levels : [levelOf([])],
    readings: readingsOf(blocks, study.data, [...guessesIn(tree), ...openChoices]),
    timeUnit: commonTimeUnit(blocks, study.data, problems),
    glances: blocks.map(({ glance }) => glance),
  };
}

/** The table in a file that no study describes yet. */
export function tableFromBytes(bytes: Uint8Array): Table {
  const table = tableFromFile(bytes, {}, expectationsOf({}));
  passOverSummaries(table);
  return table;
}

function contextOf(study: Study, block: DataBlock): Context {
  const { stress, distribution } = study;
  return {
    causes: distribution.causes.map(({ name }) => name),
    atZero: (set) => refuseAtZero(set, distribution.causes),
    hasStress: stress !== undefined,
    hasOtherSurvivors: study.schemes.length > 0 || study.data.length > 1,
    timeUnit: study.timeUnit,
    levelSources: levelSourcesOf(study, block),
  };
}

/** Reads a block, which must give some units or say why not. */
function readUnits(reader: BlockReader, block: DataBlock, problems: Problems): BlockResult {
  const errorsBefore = problems.errors;
  const result = reader.read(block);

  if (result.read?.rows.length === 0 && problems.errors === errorsBefore) {
    const message = "There are no units below the header.\nAdd a row for each.";
    problems.error("no-rows", block.file?.span ?? block.span, message);
  }
  return result;
}

function readingsOf(
  results: readonly BlockResult[],
  blocks: readonly DataBlock[],
  guesses: readonly Guess[],
): Reading[] {
  const ownerOf = ({ span }: Guess): number =>
    Math.max(
      0,
      blocks.findIndex(({ open, end }) => span.start >= open && span.end <= end),
    );

  return results.flatMap(({ read }, index) => {
    if (!read) return [];
    const own = guesses.filter((guess) => ownerOf(guess) === index).map(describeGuess);
    return own.length > 0 ? { ...read.reading, guesses: own } : read.reading;
  });
}

function commonTimeUnit(
  results: readonly BlockResult[],
  blocks: readonly DataBlock[],
  problems: Problems,
): string | undefined {
  const units = results.map(({ read }) => read?.timeUnit);
  const first = units.find((unit) => unit !== undefined);
  if (first === undefined) return undefined;

  const stray = units.findIndex((unit) => unit !== undefined && !isSameUnit(first, unit));
  if (stray < 0) return first;

  const message =
    `These times are in ${units[stray]}, but an earlier block's are in ${first}, and nothing was converted.\n` +
    "Bring them to one unit with a formula, as in time = days * 24.";
  return problems.warn("mixed-units", blocks[stray].span, message);
}

function levelsOfScheme(study: Study, { level, joint }: SchemeBlock): Level[] {
  const groups = study.groups && joint ? joint.map(({ name }) => name) : [undefined];
  return groups.flatMap((group) => levelNamed(study, level, group) ?? []);
}

/** In a test that groups share, one with no failures has no rows. Its size alone then says that it took part. */
function unlistedGroups(study: Study, ofRows: readonly Level[]): Level[] {
  const isListed = ({ group = "" }: Level): boolean =>
    ofRows.some((level) => levelValue(folded(level.group ?? "")) === levelValue(folded(group)));
  const joint = study.groups ? study.schemes.filter((scheme) => scheme.joint) : [];
  return joint.flatMap((scheme) => levelsOfScheme(study, scheme)).filter((level) => !isListed(level));
}

/** With no data, the plans name the levels. */
function plannedLevels(study: Study): Level[] {
  const named = study.schemes.flatMap((scheme) => levelsOfScheme(study, scheme));
  const ofSchedule = study.schemes.length === 0 && study.stress ? levelNamed(study, undefined) : undefined;
  return ofSchedule ? [ofSchedule] : named;
}

/** The rows of all blocks, with each block's own level indices changed to the study's. */
function joinRows(blocks: readonly BlockResult[], levels: readonly Level[], study: Study, problems: Problems): Rows {
  const length = blocks.reduce((sum, { read }) => sum + (read?.rows.length ?? 0), 0);
  if (!problems.within("rows", length, study.distribution.span)) return new Rows(0);

  const indexByKey = new Map(levels.map((level, index) => [identityOf(level), index]));
  const joined = new Rows(length, allocatorFor(length));
  for (const [blockIndex, { read }] of blocks.entries()) {
    if (!read) continue;

    const studyLevels = read.levels.map((level) => indexByKey.get(identityOf(level)) ?? 0);
    for (let i = 0; i < read.rows.length; i++) {
      const at = joined.copy(read.rows, i);
      joined.level[at] = studyLevels[read.rows.level[i]];
      joined.block[at] = blockIndex;
    }
  }
  return joined;
}
