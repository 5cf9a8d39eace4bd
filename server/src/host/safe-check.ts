// A check that always gives a study, so that a fault of crisk's own is one more diagnostic and the editor goes on.
import type { ReadFile } from "../data/read";
import { START } from "../language/positions";
import { Problems } from "../language/problems";
import { checkText, type CheckedStudy } from "../run/check";

export function checkSafely(text: string, readFile: ReadFile): CheckedStudy {
  try {
    return checkText(text, readFile);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const problems = new Problems();
    const message =
      `crisk could not check this study (${reason}).\n` + "Undo the last edit, and please report it with the study.";
    problems.error("internal", START, message);
    return { ...checkText("", readFile), problems };
  }
}
