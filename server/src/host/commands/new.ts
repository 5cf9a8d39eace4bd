// `crisk new`: drafts a study beside a data file.
import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { studyFromData } from "../../editor/study-from-data";
import type { Answers, Questions } from "../../editor/study-from-data/drafted";
import { listed } from "../../language/wording";
import { FileFault } from "../disk/fault";
import { readRegular } from "../disk/read";
import { writeAtomically } from "../disk/write";

function reminders({ asksRelationOf, asksUseOf }: Questions): string[] {
  const lines: string[] = [];
  if (asksRelationOf) {
    const { stress, choices } = asksRelationOf;
    const ids = listed(
      choices.map(({ id }) => id),
      choices.length,
      "or",
    );
    lines.push(
      `The header ${stress} does not settle its relation to life: see the stress block, or give --relation ${ids}.`,
    );
  }
  if (asksUseOf) {
    lines.push(
      `Lives are at the tested levels until ${listed(asksUseOf)} has a use level: ` +
        "write it in the stress block, or give --use.",
    );
  }
  return lines;
}

export function newCommand(data: string, answers: Answers): number {
  const drafted = studyFromData(basename(data), readRegular(data, data, "fileBytes"), answers);
  if ("refusal" in drafted) throw new FileFault(drafted.refusal);

  const study = join(dirname(data), `${basename(data, extname(data))}.crisk`);
  if (existsSync(study)) throw new FileFault(`${study} is there already, so nothing was written.\nRename it first.`);
  writeAtomically(study, [drafted.text]);

  const lines = [`Wrote ${study}. Read it, then: crisk run ${study}`, ...reminders(drafted)];
  process.stdout.write(`${lines.join("\n")}\n`);
  return 0;
}
