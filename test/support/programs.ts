// Runs other programs, and takes the manual's examples to run in them.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** What a program prints. Throws if it fails. */
export function outputOf(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** The first block of code in this language on a page of the manual. */
export function codeInManual(page, language) {
  const block = new RegExp("```" + language + "\\n([^]*?)```");
  return block.exec(readFileSync(`docs/${page}`, "utf8"))[1];
}
