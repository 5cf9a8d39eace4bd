import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { crisk, scratch } from "../support/cli";
import { FIT, printedJson } from "../support/host";
import { listed } from "../support/study";

describe("exit statuses", () => {
  const STUDIES = {
    "good.crisk": FIT,
    "bad.crisk": "distribution { a ~ wiebull}",
    "flat.crisk": `distribution { a ~ weibull }\n${listed([2, 2])}`,
  };

  it.each([
    [["run", "good.crisk"], 0],
    [["check", "good.crisk"], 0],
    [["--help"], 0],
    [["run", "bad.crisk"], 1],
    [["check", "absent.crisk"], 1],
    [["run", "."], 1],
    [["format", "--check", "bad.crisk"], 1],
    [[], 2],
    [["run"], 2],
    [["fly"], 2],
    [["run", "good.crisk", "--workers", "0"], 2],
    [["run", "good.crisk", "--shard", "1/2"], 2],
    [["run", "good.crisk", "--shard", "3/2", "--out", "o"], 2],
    [["run", "flat.crisk"], 3],
  ])("%j gives %i, with no stack trace", (args, wanted) => {
    const { status, stderr } = crisk(scratch(STUDIES), ...args);
    expect(status).toBe(wanted);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe("crisk new", () => {
  const DATA = { "d.csv": "hours,status\n1,F\n2,F\n4,S" };

  it("is suggested to someone who runs a data file", () => {
    expect(crisk(scratch(DATA), "run", "d.csv").stderr).toContain("crisk new d.csv");
  });

  it("writes a study that runs", () => {
    const folder = scratch(DATA);
    expect(crisk(folder, "new", "d.csv").status).toBe(0);
    expect(printedJson(folder, "run", "d.crisk").data.units).toBe(3);
  });

  const VOLTS = { "d.csv": "hours,volts\n90,2\n70,2\n120,2\n9,4\n14,4\n20,4" };

  it("says that a stress has no use level", () => {
    expect(crisk(scratch(VOLTS), "new", "d.csv").stdout).toContain("until volts has a use level");
  });

  it("writes the relation and the use level that it is given", () => {
    const folder = scratch(VOLTS);
    expect(crisk(folder, "new", "d.csv", "--relation", "exponential", "--use", "volts=1.5").status).toBe(0);
    expect(readFileSync(join(folder, "d.crisk"), "utf8")).toMatch(/terms = volts .*\n {2}use\[volts\] = 1\.5\n/);
  });

  it("refuses a use level that is no number", () => {
    expect(crisk(scratch(VOLTS), "new", "d.csv", "--use", "1,5").status).toBe(2);
  });

  it("never writes over a study", () => {
    const folder = scratch({ ...DATA, "d.crisk": "# mine" });
    expect(crisk(folder, "new", "d.csv").status).toBe(1);
    expect(readFileSync(join(folder, "d.crisk"), "utf8")).toBe("# mine");
  });
});

describe("crisk format", () => {
  it("formats in place, and keeps the byte-order mark and the line ends", () => {
    const folder = scratch({ "s.crisk": "\ufefflevel=0.9\r\n" });
    expect(crisk(folder, "format", "s.crisk").status).toBe(0);
    expect(readFileSync(join(folder, "s.crisk"), "utf8")).toBe("\ufefflevel = 0.9\r\n");
  });
});
