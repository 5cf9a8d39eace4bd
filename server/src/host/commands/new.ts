// `crisk new`: drafts a study beside a data file.
import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { studyFromData } from "../../editor/study-from-data";
import { FileFault } from "../disk/fault";
import { readRegular } from "../disk/read";
import { writeAtomically } from "../disk/write";

export function newCommand(data: string): number {
  const drafted = studyFromData(basename(data), readRegular(data, data, "fileBytes"));
  if ("refusal" in drafted) throw new FileFault(drafted.refusal);

  const study = join(dirname(data), `${basename(data, extname(data))}.crisk`);
  if (existsSync(study)) throw new FileFault(`${study} is there already, so nothing was written.\nRename it first.`);
  writeAtomically(study, [drafted.text]);
  process.stdout.write(`Wrote ${study}. Read it, then: crisk run ${study}\n`);
  return 0;
}
