// Reads one data file through a small study, for the tests of the data reader.
import { expect } from "vitest";
import { diagnostics, errors, checkedStudy } from "./study";

export const FILE = "data-file";

/** Sets of causes, as rows hold them. */
export const SURVIVOR = 0;
export const FIRST = 1;
export const SECOND = 2;
export const EITHER = 3;

/** `settings` go in the data block. */
function studyOf({ causes = "life", settings = "" } = {}) {
  return `distribution { ${causes} ~ weibull }\ndata {\nfile = "${FILE}"\n${settings}\n}`;
}

/** The rows of a study that has no errors. */
export function rowsOfStudy(text, files = {}) {
  const { data, problems } = checkedStudy(text, files);
  expect(problems.list.filter(({ severity }) => severity === "error")).toEqual([]);

  const { time, causes, count, after, entry, length } = data.rows;
  return Array.from({ length }, (_, i) => ({
    time: time[i],
    causes: causes[i],
    count: count[i],
    after: after[i],
    entry: entry[i],
  }));
}

export const rowsIn = (content, study?) => rowsOfStudy(studyOf(study), { [FILE]: content });
export const causesIn = (content, study?) => rowsIn(content, study).map(({ causes }) => causes);
export const errorsIn = (content, study?) => errors(studyOf(study), { [FILE]: content });
export const diagnosticsIn = (content, study?) => diagnostics(studyOf(study), { [FILE]: content });
export const readingsIn = (content, study?) => checkedStudy(studyOf(study), { [FILE]: content }).sample.readings;

/** The file's first error is at this line of it, and holds these words. */
export function expectRefusal(content, line, words) {
  expect(errorsIn(content)[0]).toMatchObject({ file: FILE, line, message: expect.stringContaining(words) });
}

/** The file gets this warning, and nothing else. */
export function expectWarning(content, code, study?) {
  expect(diagnosticsIn(content, study)).toMatchObject([{ severity: "warning", code }]);
}

/** One small test, which the tests of formats write in many ways. */
export const PUMP_STUDY = { causes: "Öl, Seal" };
export const PUMP_ROWS = [
  { time: 12.5, causes: FIRST, count: 1 },
  { time: 46, causes: SECOND, count: 2 },
  { time: 1200.25, causes: SURVIVOR, count: 3 },
];

/** Each row as [after, time, causes, count]. */
export const tuplesIn = (content, study?) =>
  rowsIn(content, study).map(({ after, time, causes, count }) => [after, time, causes, count]);
export const notesIn = (content, study?) => readingsIn(content, study)[0].notes.join(" ");
export const codesIn = (content, study?) => diagnosticsIn(content, study).map(({ code }) => code);

/** The titles of the fixes that the file's first diagnostic offers. */
export const fixTitlesIn = (content, study?) =>
  checkedStudy(studyOf(study), { [FILE]: content }).problems.list[0].fixes.map(({ title }) => title);
