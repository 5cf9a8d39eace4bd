// Every study in the manual and the examples runs, and what was stored with a release still opens.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { filled, PAGES } from "../../scripts/reference.mjs";
import { TEMPLATES } from "../../server/src/editor/templates";
import { crisk, scratch } from "../support/cli";

const inFolder = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const pages = ["README.md", ...inFolder("docs", ".md"), ...inFolder("media/walkthrough", ".md")];
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

const STUDIES = [
  ...pages.flatMap((page) =>
    [...read(page).matchAll(/```crisk\n([^]*?)```/g)].map(([, text], k) => [`${page} #${k + 1}`, text]),
  ),
  ...TEMPLATES.map(({ name, text }) => [`template ${name}`, text]),
  ...inFolder("examples", ".crisk").map((path) => [path, read(path)]),
  // These take a minute each at full size.
  ...inFolder("examples/simulations", ".crisk").map((path) => [
    path,
    read(path).replace(/(simulate \{[^]*replicates = )\d+/, "$13"),
  ]),
];

describe("the manual and the examples", () => {
  it.each(STUDIES)("%s runs and exports", (_, text) => {
    const folder = scratch({ "s.crisk": text });
    for (const place of [".", "data"]) cpSync("examples/data", join(folder, place), { recursive: true });
    expect(crisk(folder, "run", "s.crisk", "--out", "out")).toMatchObject({ status: 0, stderr: "" });
    expect(read(join(folder, "out/report.html"))).toContain("<svg");
  });

  it.each(PAGES)("%s is as npm run docs makes it", (page) => {
    expect(read(page)).toBe(filled(read(page)));
  });

  it("has no link to a missing file", () => {
    const links = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) => join(dirname(page), target)),
    );
    expect(links.filter((path) => !existsSync(path))).toEqual([]);
  });
});

describe("format 1", () => {
  const stored = JSON.parse(read("test/stored/format-1/result.json"));
  const fieldsOf = (value, path = "") =>
    value && typeof value === "object"
      ? Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}/${Array.isArray(value) ? "*" : key}`))
      : [path];

  it("keeps every field of its result", () => {
    const now = JSON.parse(crisk("test/stored/format-1", "run", "study.crisk", "--json").stdout);
    expect(fieldsOf(now)).toEqual(expect.arrayContaining([...new Set(fieldsOf(stored))]));
  });

  it("still merges its shards", () => {
    expect(JSON.parse(crisk("test/stored/format-1", "merge", ".", "--json", "--out", scratch()).stdout)).toMatchObject(
      stored,
    );
  });
});
