// What folds: blocks, settings of several lines, and runs of comments.
import { FoldingRangeKind, type FoldingRange } from "vscode-languageserver";
import type { Block } from "../language/syntax";
import type { OpenStudy } from "./open-study";

function lineAt({ document }: OpenStudy, offset: number): number {
  return document.positionAt(offset).line;
}

function blockFolds(study: OpenStudy, block: Block): FoldingRange[] {
  // The closing brace stays in sight.
  const body = { startLine: lineAt(study, block.span.start), endLine: lineAt(study, block.span.end) - 1 };
  const settings = block.settings.map(({ span }) => ({
    startLine: lineAt(study, span.start),
    endLine: lineAt(study, span.end),
  }));
  return [body, ...settings];
}

function commentFolds(study: OpenStudy): FoldingRange[] {
  const { tokens } = study.checked.tree;
  const runs: FoldingRange[] = [];
  for (const [index, { type, start }] of tokens.entries()) {
    if (type !== "comment") continue;

    const line = lineAt(study, start);
    const followsCode = index > 0 && lineAt(study, tokens[index - 1].start) === line;
    if (followsCode) continue;

    const run = runs.at(-1);
    if (run?.endLine === line - 1) run.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  }
  return runs;
}

export function foldsOf(study: OpenStudy): FoldingRange[] {
  const blocks = study.checked.tree.blocks.flatMap((block) => blockFolds(study, block));
  return [...blocks, ...commentFolds(study)].filter(({ startLine, endLine }) => endLine > startLine);
}
