// `crisk format`: lays studies out in the standard way.
import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { VOCABULARY } from "../../analyses";
import { decode } from "../../data/formats/decode";
import { format } from "../../language/format";
import { parse } from "../../language/parser";
import { Problems } from "../../language/problems";
import { diagnosticsOf } from "../../run/diagnostics";
import { FileFault } from "../disk/fault";
import { readRegular } from "../disk/read";
import { writeAtomically } from "../disk/write";
import { fileError, printDiagnostics } from "./studies";

function printSyntaxErrors(study: string, text: string): number {
  const problems = new Problems();
  parse(text, VOCABULARY, problems);
  return printDiagnostics(diagnosticsOf(problems.list, text, basename(study)), study);
}

function formatStudy(study: string, onlyCheck: boolean): number {
  const bytes = readRegular(study, study, "studyBytes");
  const { text, encoding } = decode(bytes);
  const formatted = format(text, VOCABULARY);
  if (formatted === undefined) return printSyntaxErrors(study, text);
  if (formatted === text) return 0;
  if (onlyCheck) {
    process.stdout.write(`Not formatted: ${study}\n`);
    return 1;
  }

  // A code page can only be guessed, and writing a wrong guess back would spoil the names for good.
  if (encoding !== "utf-8") {
    throw new FileFault(`${study} is in ${encoding}, so it was left as it is.\nSave it as UTF-8 first.`);
  }
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb;
  writeAtomically(realpathSync(study), [hasByteOrderMark ? "\ufeff" : "", formatted]);
  process.stdout.write(`Formatted ${study}\n`);
  return 0;
}

/** A fault in one file does not stop the others. */
export function formatCommand(studies: readonly string[], { check = false }: { check?: boolean }): number {
  const statuses = studies.map((study) => {
    try {
      return formatStudy(study, check);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      return printDiagnostics([fileError(basename(study), error.message)], study);
    }
  });
  return Math.max(...statuses);
}
