import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { crisk, scratch } from "../support/cli";
import { FIT } from "../support/host";
import { listed } from "../support/study";

/** Names that HTML, a spreadsheet, Markdown or LaTeX would take for their own syntax. */
const CAUSES = ['"<img src=x onerror=alert(1)>"', '"=1+1"', '"50%_a|b\\input{x}"'];
const STUDY = `title = "</title><script>"
distribution { ${CAUSES.join(", ")} ~ exponential }
${listed([1, 2, 3, 4, 5, 6].map((time) => [time, CAUSES[time % 3]]))}
fit { calibration_replicates = 79 }
bootstrap { replicates = 50 }`;

function exported() {
  const folder = scratch({ "s.crisk": STUDY });
  crisk(folder, "run", "s.crisk", "--out", "out");
  const out = join(folder, "out");
  return { out, read: (path) => readFileSync(join(out, path), "utf8") };
}

describe("an export", () => {
  it("keeps users' text as text in its page and its figures", () => {
    const { out, read } = exported();
    const figures = readdirSync(join(out, "figures")).filter((name) => name.endsWith(".svg"));
    expect(figures).not.toEqual([]);
    for (const path of ["report.html", ...figures.map((name) => `figures/${name}`)]) {
      expect(read(path)).not.toMatch(/<img|<script|NaN/);
    }
  });

  it("keeps users' text as text in its tables", () => {
    const { read } = exported();
    expect(read("tables/reading-1.csv")).toContain(",'=1+1,");
    expect(read("tables/reading-1.md")).toContain("50%\\_a\\|b\\\\input");
    expect(read("tables/reading-1.tex")).toContain("50\\%\\_a$|$b\\textbackslash{}input\\{x\\}");
  });

  it("has each figure at a journal's widths, and lettered panels", () => {
    const { read } = exported();
    expect(read("journal/one-column/probability.svg")).toContain('width="85mm"');
    expect(read("journal/two-column/overview.panel.svg")).toContain("(b) Reliability");
  });

  it("has a header and a row for each bootstrap replicate", () => {
    expect(exported().read("draws/bootstrap.csv").trim().split("\n")).toHaveLength(51);
  });

  it("names the family, the release and the seed in its methods", () => {
    expect(exported().read("methods.txt")).toMatch(/exponential.*crisk \d+\.\d+\.\d+, seed 1/);
  });

  it("removes its own outdated files, and nobody else's", () => {
    const folder = scratch({ "first.crisk": STUDY, "second.crisk": FIT, "out/tables/mine.csv": "" });
    const hasTable = (name) => existsSync(join(folder, "out/tables", name));
    crisk(folder, "run", "first.crisk", "--out", "out");
    expect(hasTable("bootstrap.csv")).toBe(true);

    crisk(folder, "run", "second.crisk", "--out", "out");
    expect(hasTable("bootstrap.csv")).toBe(false);
    expect(hasTable("mine.csv")).toBe(true);
  });
});
