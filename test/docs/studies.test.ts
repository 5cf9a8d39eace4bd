import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { TEMPLATES } from "../../server/src/editor/templates";
import { crisk, scratch } from "../support/cli";
import { filesIn, MANUAL, readText } from "../support/manual";

function studiesOn(page) {
  const blocks = [...readText(page).matchAll(/```crisk\n([^]*?)```/g)];
  return blocks.map(([, text], index) => [`${page} #${index + 1}`, text]);
}

/** The shipped simulations take a minute each at full size. */
function withFewReplicates(text) {
  return text.replace(/(simulate \{[^]*replicates = )\d+/, (_, before) => `${before}3`);
}

const STUDIES = [
  ...MANUAL.flatMap(studiesOn),
  ...TEMPLATES.map(({ name, text }) => [`template ${name}`, text]),
  ...filesIn("examples", ".crisk").map((path) => [path, readText(path)]),
  ...filesIn("examples/simulations", ".crisk").map((path) => [path, withFewReplicates(readText(path))]),
];

describe("every study in the manual, the templates and the examples", () => {
  it.each(STUDIES)("%s runs and exports", (_, text) => {
    const folder = scratch({ "s.crisk": text });
    for (const place of [".", "data"]) cpSync("examples/data", join(folder, place), { recursive: true });

    expect(crisk(folder, "run", "s.crisk", "--out", "out")).toMatchObject({ status: 0, stderr: "" });
    expect(readText(join(folder, "out/report.html"))).toContain("<svg");
  });
});
