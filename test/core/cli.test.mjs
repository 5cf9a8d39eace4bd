// The built command line and library: statuses, threads, shards, resuming and exports.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CLI, crisk, scratch, SIMULATION } from "../support/cli";
import { APPLIANCES, listed } from "../support/study";

const FIT = `distribution { 1, 2 ~ weibull }\n${listed(APPLIANCES)}\n`;
const json = (...args) => JSON.parse(crisk(...args, "--json").stdout);

describe("exit statuses", () => {
  it.each([
    [["run", "good.crisk"], 0],
    [["check", "good.crisk"], 0],
    [["run", "bad.crisk"], 1],
    [["check", "absent.crisk"], 1],
    [["run", "."], 1],
    [["run", "flat.crisk"], 3],
    [["format", "--check", "bad.crisk"], 1],
    [[], 2],
    [["run"], 2],
    [["fly"], 2],
    [["run", "good.crisk", "--workers", "0"], 2],
    [["run", "good.crisk", "--shard", "1/2"], 2],
    [["run", "good.crisk", "--shard", "3/2", "--out", "o"], 2],
    [["--help"], 0],
  ])("%j gives %i, with no stack trace", (args, status) => {
    const run = crisk(
      scratch({
        "good.crisk": FIT,
        "bad.crisk": "distribution { a ~ wiebull}",
        "flat.crisk": `distribution { a ~ weibull }\n${listed([2, 2])}`,
      }),
      ...args,
    );
    expect([run.status, /\n\s+at /.test(run.stderr)]).toEqual([status, false]);
  });

  it("refuses a folder, a pipe or a device as data", () => {
    const folder = scratch();
    const names = { ".": "a folder" };
    if (process.platform !== "win32") {
      Object.assign(
        names,
        { pipe: "a pipe", "/dev/zero": "a device" },
        void execFileSync("mkfifo", [join(folder, "pipe")]),
      );
    }
    for (const [name, kind] of Object.entries(names)) {
      writeFileSync(join(folder, "s.crisk"), `distribution { a ~ weibull }\ndata { file = "${name}" }`);
      expect(json(folder, "check", "s.crisk").diagnostics).toMatchObject([
        { line: 2, message: expect.stringContaining(kind) },
      ]);
    }
  });

  it("writes a study for a data file, and never over another", () => {
    const folder = scratch({ "d.csv": "hours,status\n1,F\n2,F\n4,S" });
    expect(crisk(folder, "run", "d.csv").stderr).toContain("crisk new d.csv");
    expect([
      crisk(folder, "new", "d.csv").status,
      json(folder, "run", "d.crisk").data.units,
      crisk(folder, "new", "d.csv").status,
    ]).toEqual([0, 3, 1]);
  });

  it("formats in place", () => {
    const folder = scratch({ "s.crisk": "\ufefflevel=0.9\r\n" });
    expect([crisk(folder, "format", "s.crisk").status, readFileSync(join(folder, "s.crisk"), "utf8")]).toEqual([
      0,
      "\ufefflevel = 0.9\r\n",
    ]);
  });
});

describe("the same bytes", () => {
  it("come from any number of workers, and other bytes from another seed", () => {
    const study = `${FIT}scheme complete { n = 21 }\nbootstrap { replicates = 12000; intervals = bca }\nbayes { eta, beta ~ lognormal(2, 3); draws = 12000 }\n`;
    const folder = scratch({ "s.crisk": study, "other/s.crisk": `${study}seed = 2` });
    const [one, three] = ["1", "3"].map(
      (workers) => crisk(folder, "run", "s.crisk", "--json", "--workers", workers).stdout,
    );
    expect(three).toBe(one);
    expect(json(folder, "run", "other/s.crisk").bootstrap).not.toEqual(JSON.parse(one).bootstrap);
  });

  it.each([
    ["no data", SIMULATION],
    [
      "data, Bayes and warnings",
      `${FIT}scheme complete { n = 21 }\nbayes { eta, beta ~ elicited; draws = 50; warmup = 50 }\nsimulate { replicates = 2; vary[n] = 4, 9 }`,
    ],
  ])("come from merged shards, with %s", (_, study) => {
    const folder = scratch({ "s.crisk": study });
    for (const index of [3, 1, 2]) {
      expect(crisk(folder, "run", "s.crisk", "--shard", `${index}/3`, "--out", "shards").status).toBe(0);
    }
    expect(crisk(folder, "merge", "shards", "--json").stdout).toBe(crisk(folder, "run", "s.crisk", "--json").stdout);
  });
});

describe("merge", () => {
  const second = (folder) => join(folder, "shards/shard-2-of-3.shard");
  const replaceBy = (text) => (folder) => (
    writeFileSync(join(folder, "s.crisk"), text),
    crisk(folder, "run", "s.crisk", "--shard", "2/3", "--out", "shards")
  );

  it.each([
    ["Shard 2 of 3 is missing", (folder) => rmSync(second(folder))],
    ["shard-2-of-3.shard is cut short", (folder) => truncateSync(second(folder), statSync(second(folder)).size - 9)],
    ["shard-2-of-3.shard has seed 5", replaceBy(`${SIMULATION}seed = 5`)],
    ["shard-2-of-3.shard is from a different study", replaceBy(SIMULATION.replace("1.5", "1.6"))],
    ["are both shard 2", (folder) => copyFileSync(second(folder), join(folder, "shards/copy.shard"))],
    [
      "from a later release",
      (folder) =>
        writeFileSync(
          second(folder),
          readFileSync(second(folder), "latin1").replace('"format":1', '"format":9'),
          "latin1",
        ),
    ],
  ])("refuses, saying: %s", (words, spoil) => {
    const folder = scratch({ "s.crisk": SIMULATION });
    for (const index of [1, 2, 3]) crisk(folder, "run", "s.crisk", "--shard", `${index}/3`, "--out", "shards");
    spoil(folder);
    expect(crisk(folder, "merge", "shards")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});

describe("a simulation that is stopped", () => {
  /** Gives what it printed, having sent the signal once the journal has grown to this size. */
  async function stopped(folder, signal, bytes) {
    const child = spawn(process.execPath, [CLI, "run", "s.crisk", "--json", "--out", "out"], { cwd: folder });
    const journal = join(folder, "out/progress.journal");
    const closed = once(child, "close");
    const output = child.stdout.toArray();
    await expect
      .poll(() => existsSync(journal) && statSync(journal).size > bytes, { timeout: 120_000, interval: 5 })
      .toBe(true);
    child.kill(signal);
    return { status: (await closed)[0], text: (await output).join(""), journal };
  }

  it("resumes after being killed, even from a torn journal", async () => {
    const folder = scratch({ "s.crisk": SIMULATION.replace("101", "4000") });
    const { journal } = await stopped(folder, "SIGKILL", 60_000);
    truncateSync(journal, statSync(journal).size - 5);
    const resumed = crisk(folder, "run", "s.crisk", "--json", "--out", "out");
    expect([resumed.stderr.startsWith("Resuming"), existsSync(journal), resumed.stdout]).toEqual([
      true,
      false,
      crisk(folder, "run", "s.crisk", "--json").stdout,
    ]);
  });

  it.runIf(process.platform !== "win32")(
    "prints its finished cells on Ctrl-C (Windows cannot send that signal)",
    async () => {
      const folder = scratch({
        "s.crisk":
          "distribution { a ~ exponential }\nscheme complete { n = 2 }\nfit { intervals = wald }\nsimulate { lambda = 1; replicates = 20000; vary[n] = 2, 15000 }",
      });
      const { status, text } = await stopped(folder, "SIGINT", 20_000 * 8 * 7 + 3000);
      expect([status, JSON.parse(text).simulation.length]).toEqual([130, 1]);
    },
  );
});

describe("exports", () => {
  const HOSTILE = ["<img src=x onerror=alert(1)>", "=1+1", "50%_a|b\\input{x}"];
  const study = `title = "</title><script>"\ndistribution { ${HOSTILE.map((name) => `"${name}"`)} ~ exponential }\n${listed([1, 2, 3, 4, 5, 6].map((t) => [t, `"${HOSTILE[t % 3]}"`]))}\nbootstrap { replicates = 50 }`;

  it("keep users' text as text", () => {
    const folder = scratch({ "s.crisk": study });
    const read = (path) => readFileSync(join(folder, "out", path), "utf8");
    crisk(folder, "run", "s.crisk", "--out", "out");
    for (const path of [
      "report.html",
      ...readdirSync(join(folder, "out/figures"))
        .filter((name) => name.endsWith(".svg"))
        .map((name) => `figures/${name}`),
    ]) {
      expect(read(path)).not.toMatch(/<img|<script|NaN/);
    }
    expect(read("tables/reading-1.csv")).toContain(",'=1+1,");
    expect(read("tables/reading-1.md")).toContain("50%\\_a\\|b\\\\input");
    expect(read("tables/reading-1.tex")).toContain("50\\%\\_a$|$b\\textbackslash{}input\\{x\\}");
    expect(read("draws/bootstrap.csv").trim().split("\n")).toHaveLength(51);
    expect(read("methods.txt")).toMatch(/exponential.*crisk \d+\.\d+\.\d+, seed 1/);
  });

  it("remove their own outdated files, and nobody else's", () => {
    const folder = scratch({ "s.crisk": study, "t.crisk": FIT, "out/tables/mine.csv": "" });
    for (const name of ["s.crisk", "t.crisk"]) crisk(folder, "run", name, "--out", "out");
    expect(["tables/bootstrap.csv", "tables/mine.csv"].map((path) => existsSync(join(folder, "out", path)))).toEqual([
      false,
      true,
    ]);
  });
});

describe("the library", () => {
  const { check, run } = createRequire(import.meta.url)("../../dist/index.js");

  it("gives what the command line prints", async () => {
    const folder = scratch({ "s.crisk": FIT });
    renameSync(join(folder, "s.crisk"), join(folder, "study.crisk"));
    expect(await run(FIT)).toEqual(json(folder, "run", "study.crisk"));
    expect(check('distribution { a ~ weibull }\ndata { file = "package.json" }', { files: {} })).toMatchObject([
      { code: "bad-file", line: 2 },
    ]);
  });

  it("reports progress, and stops when aborted", async () => {
    const stop = new AbortController();
    const onProgress = ({ stage, share }) => stage === "Bootstrap" && share > 0 && stop.abort();
    await expect(
      run(`${FIT}bootstrap { replicates = 1e6 }`, { signal: stop.signal, onProgress }),
    ).rejects.toMatchObject({ name: "AbortError", partial: { fit: { status: "converged" } } });
  });
});
