// Texts so long that they are split in stretches, against the rows that they were written from.
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { TextGrid } from "../../../server/src/data/formats/text/text-grid";
import { cellsOf } from "../../../server/src/data/formats/grid";
import { withCrew } from "../../../server/src/math/crew";
import { diagnosticsIn, errorsIn, readingsIn, rowsIn } from "../../support/data-file";
import { uniforms } from "../../support/study";

const ROWS = 70_000;
const CREW = { workers: 3, crewFile: resolve("dist/crew-thread.js") };

const quoted = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** Each row's note is one of these, and now and then a blank line comes before it. */
function written(notes, lineEnd) {
  const uniform = uniforms(3);
  const rows = [];
  let text = "";
  let line = 1;
  for (let i = 0; i < ROWS; i++) {
    const cells = [String(i), notes[Math.floor(uniform() * notes.length)]];
    const blanks = uniform() < 0.001 ? 1 : 0;
    rows.push(`${line + blanks}:${cells.join("|")}`);
    text += lineEnd.repeat(blanks) + cells.map(quoted).join(",") + lineEnd;
    line += blanks + cells[1].split("\n").length;
  }
  return { text, rows };
}

describe.each([
  ["alone", {}],
  ["with a crew", CREW],
])("a long text, read %s", (_, crew) => {
  it.each([
    ["separators and quotes in cells", ["a", "b, c", 'a 5" pipe', ""], "\n"],
    ["Windows line ends", ["a", "b"], "\r\n"],
    ["cells that run over lines, wherever a stretch ends", ["a\nb\nc\nd\ne\nf\ng\nh\ni"], "\n"],
    ["letters whose low byte is a comma, a quote or a line end", ["Ĭ", "Ģ", "Ċ", "轴承"], "\n"],
    ["very long cells", ["a", "b", "c", "x".repeat(255), `${"y".repeat(300)}, z`], "\n"],
  ])("keeps each cell and its line, with %s", async (_name, notes, lineEnd) => {
    const { text, rows } = written(notes, lineEnd);

    const grid = await withCrew(crew, () => new TextGrid(text, ","));

    expect(grid.rows).toBe(ROWS);
    expect(rows.find((row, i) => row !== `${grid.line(i)}:${cellsOf(grid, i).join("|")}`)).toBeUndefined();
  });

  const plainRows = Array.from({ length: ROWS }, (_each, i) => `${i + 1}.25,${["a", "b", "censored"][i % 3]},2`);
  const tableWith = (line, row) => ["time,cause,count", ...plainRows.with(line - 2, row)].join("\n");
  const STUDY = { causes: "a, b" };

  it.each([
    ['9,"a,2', "never closes"],
    ["9,a,2,7", "has 4 cells"],
    ["-9,a,2", "negative"],
    ["0,a,2", "time 0"],
    [",a,2", "time"],
    ["9,a,2.5", "whole number"],
    ["9x,a,2", "cannot be read"],
    ["9,seal,2", "seal"],
  ])("refuses the one row %s among plain ones, at its line", async (row, words) => {
    const errors = await withCrew(crew, () => errorsIn(tableWith(60_000, row), STUDY));

    expect(errors).toMatchObject([{ line: 60_000, message: expect.stringContaining(words) }]);
  });

  it("reads each number as the language does, however it is written", async () => {
    const forms = ["5", "5.", ".5", "0.1", "123456789012345", "0.12345678901234567", "1e3", '"7.5"', "8.25 ", "007"];
    const cells = Array.from({ length: ROWS }, (_each, i) => forms[i % forms.length]);
    const table = `time,status\n${cells.map((cell) => `${cell},F\n`).join("")}`;

    const rows = await withCrew(crew, () => rowsIn(table));

    expect(cells.findIndex((cell, i) => rows[i].time !== Number(cell.replaceAll('"', "")))).toBe(-1);
  });

  it("counts the units under each label, and under the one row's own spelling", async () => {
    const [{ labels }] = await withCrew(crew, () => readingsIn(tableWith(50_000, "9, A ,1000"), STUDY));

    // That row took the place of one with cause a.
    const unitsOf = (label) => labels.find((line) => line.label === label).units;
    expect(["a", "b", "censored"].map(unitsOf)).toEqual([2 * 23_333 + 1000, 2 * 23_333, 2 * 23_333]);
  });

  it("still remarks on one empty count among plain rows", async () => {
    const found = await withCrew(crew, () => diagnosticsIn(tableWith(50_000, "9,a,"), STUDY));

    expect(found).toContainEqual(expect.objectContaining({ line: 50_000, severity: "warning" }));
  });
});
