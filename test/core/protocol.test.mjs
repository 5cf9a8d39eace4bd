// Each editor feature, through the protocol.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { TEMPLATES } from "../../server/src/editor/templates";
import { PLAN_TYPES } from "../../server/src/language/plan-types";
import { VOCABULARY } from "../../server/src/analyses";
import { TOP_SETTINGS } from "../../server/src/language/vocabulary";
import { scratch } from "../support/cli";
import { startServer } from "../support/lsp.mjs";
import { APPLIANCES, errors, listed } from "../support/study";

const CSV = "Hours,Failure Mode,Site\n10,wear,A\n30,wear,B\n20,surge,A\n40,censored,A\n";
const FILES = { "d.csv": CSV, "sub/e.xlsx": "" };
const HEAD = "distribution {\n  wear, surge ~ exponential\n}\n";
const DATA = 'data {\n  file = "d.csv"\n}\n';
const STUDY = HEAD + DATA;

async function server(options, folder = scratch(FILES)) {
  const started = await startServer(folder, options);
  onTestFinished(started.stop);
  return { ...started, folder };
}

const open = async (text, options) => (await server(options)).open(text);
const hover = async (study) => (await study.ask("hover"))?.contents.value;
const estimate = ({ shown }) => shown?.report.sections[0].tables[0].rows[0][1].values[0];

describe("diagnostics", () => {
  it("are at UTF-16 positions, and go when mended", async () => {
    const study = await open(`title = "🔧"; levl = 0.9\n${STUDY}`);
    const [{ range, message }] = await study.diagnostics();
    expect([study.textAt(range), message]).toEqual(["levl", expect.stringContaining("Did you mean level?")]);
    await study.change(STUDY);
    expect(await study.diagnostics()).toEqual([]);
  });

  it("follow a data file, and point at its row", async () => {
    const { open: openIn, next, folder } = await server();
    const study = await openIn(STUDY);
    await study.diagnostics();
    await study.ask("hover");
    await expect
      .poll(
        () => (
          writeFileSync(join(folder, "d.csv"), `${CSV}-5,wear,A\n`),
          Promise.race([study.diagnostics(({ length }) => length > 0), new Promise((later) => setTimeout(later, 1000))])
        ),
        { timeout: 30_000 },
      )
      .toBeDefined();
    expect(
      (await next("textDocument/publishDiagnostics", ({ uri }) => uri.endsWith("d.csv"))).diagnostics,
    ).toMatchObject([{ range: { start: { line: 5 } } }]);
  });

  it("survive every half-typed prefix of a study", async () => {
    const text = readFileSync("examples/mice.crisk", "utf8");
    const study = await open("");
    for (let end = 0; end < text.length; end += 7) {
      await study.change(text.slice(0, end));
      expect(await study.ask("completion", { position: { line: 99, character: 0 } })).toBeInstanceOf(Array);
    }
  });

  it("keep to the workspace in Restricted Mode, and work on an unsaved study", async () => {
    const outer = scratch({ "d.csv": CSV });
    const inner = join(outer, "work");
    mkdirSync(inner);
    writeFileSync(join(inner, "d.csv"), CSV);
    symlinkSync(outer, join(inner, "link"), "junction");
    const { open: openIn } = await server({ trusted: false }, inner);
    expect(await (await openIn(STUDY, "untitled:Untitled-1")).diagnostics()).toEqual([]);
    for (const name of ["../d.csv", "link/d.csv"]) {
      const study = await openIn(STUDY.replace("d.csv", name));
      expect((await study.diagnostics())[0].message).toContain("Restricted Mode");
      expect(await study.ask("documentLink")).toEqual([]);
    }
  });
});

describe("hover", () => {
  it("explains every block and setting", async () => {
    const { open: openIn } = await server();
    for (const [kind, { help, settings }] of [["", { settings: TOP_SETTINGS }], ...VOCABULARY]) {
      if (kind) expect(await hover(await openIn(`‸${kind} {}`))).toContain(help);
      for (const word of settings.values()) {
        expect(await hover(await openIn(kind ? `${kind} {\n‸${word.example}\n}` : `‸${word.example}`))).toContain(
          word.help,
        );
      }
    }
  });

  it("shows a family's formula, and how these data ended a plan", async () => {
    expect(await hover(await open("distribution { life ~ wei‸bull }"))).toContain("S(t) = exp(−(t/eta)^beta)");
    const text = await hover(
      await open(`distribution { life ~ weibull }\nscheme hybr‸id_1 { n = 9; m = 4; T = 5 }\n${listed([1, 2])}`),
    );
    expect(text).toMatch(/min\(X\(4\), 5\)[^]*stopped at T, time 5, with 2 failures and 7 units/);
  });
});

describe("completion", () => {
  it.each([
    ["‸", ["distribution", "title", "scheme type_2", "study: Weibull life data"], "weibull"],
    ["scheme ‸", ["hybrid_1"], "data"],
    ["distribution {\n  a ~ ‸\n}", ["weibull"], "clayton"],
    [`${STUDY}scheme type_1 {\n  n = 4\n  ‸\n}`, ["T", "impose"], "n"],
    [`${STUDY}fit { intervals = wald, ‸ }`, ["profile"], "bca"],
    [`${STUDY}report {\n  x = ‸\n}`, ["quantile", "lambda[wear]"], "x"],
    [`${STUDY}report {\n  x = reliability(5, without = ‸)\n}`, ["surge"], "quantile"],
    [`${STUDY}bayes {\n  lambda[‸]\n}`, ["wear"], "gamma"],
    [`${STUDY}bayes {\n  lambda ~ ‸\n}`, ["gamma", "elicited"], "weibull"],
    [`${HEAD}data {\n  file = "d.csv"\n  cause = ‸\n}`, ['"Failure Mode"', "Site"], "exp"],
    [`${HEAD}data {\n  file = "d.csv"\n  keep[Site] = ‸\n}`, ['"A"', '"B"'], '"wear"'],
    [`${HEAD}data {\n  file = "‸"\n}`, ["d.csv", "sub"], "e.xlsx"],
    [`${HEAD}data {\n  file = "sub/‸"\n}`, ["e.xlsx"], "d.csv"],
    ["family f {\n  positive = a\n  cdf = 1 - ‸\n}", ["a", "t", "exp"], "p"],
  ])("in %j offers %j", async (text, wanted, unwanted) => {
    const labels = (await (await open(text)).ask("completion")).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(wanted));
    expect(labels).not.toContain(unwanted);
  });

  it("has snippets that are sound as they stand", async () => {
    const items = await (await open("‸")).ask("completion");
    const filled = (label) =>
      items
        .find((item) => item.label === label)
        .textEdit.newText.replace(/\$\{\d+:(.*?)\}/g, "$1")
        .replace(/\\(.)/g, "$1");
    for (const type of PLAN_TYPES.keys()) {
      expect(errors(`${HEAD}${filled(`scheme ${type}`)}\nsimulate { lambda = 1 }`)).toEqual([]);
    }
    for (const { name } of TEMPLATES) expect(errors(filled(`study: ${name}`))).toEqual([]);
  });

  it("gives signature help", async () => {
    const {
      signatures: [{ label, parameters }],
      activeParameter,
    } = await (await open(`${STUDY}report { x = incidence(wear, ‸`)).ask("signatureHelp");
    expect(label.slice(...parameters[activeParameter].label)).toBe("t");
  });
});

describe("quick fixes", () => {
  it.each([
    ["spelling", STUDY.replace("exponential", "‸exponentail")],
    ["a missing setting", `${HEAD}scheme ‸type_1 { n = 30 }\n${listed([[1, "wear"]])}`],
    [
      "removals",
      `${HEAD}scheme progressive { n = 6; m = 2; R = ‸0*2 }\n${listed([
        [1, "wear"],
        [2, "surge"],
      ])}`,
    ],
    [
      "impose",
      `${HEAD}scheme ‸type_2 { n = 2; m = 1 }\n${listed([
        [1, "wear"],
        [2, "surge"],
      ])}`,
    ],
    ["a codes line", `${HEAD}data {\n  time, cause\n  1, ‸rust\n}`],
    ["missing priors", `${STUDY}‸bayes {}`],
  ])("mend %s", async (_, text) => {
    const study = await open(text);
    const [{ edit }] = await study.ask("codeAction", { context: { diagnostics: [] } });
    expect(errors(study.edited(edit.changes[study.uri]), FILES)).toEqual([]);
  });

  it("share a parameter that runs away, from the fit's own warning", async () => {
    const study = await open(`distribution {\n  ‸1, 2 ~ nadarajah_haghighi\n}\n${listed(APPLIANCES)}`);
    await study.tell("run");
    expect(await study.diagnostics(({ length }) => length > 0)).toMatchObject([
      { code: "no-finite-mle", range: { start: { line: 1 } } },
    ]);
    const [{ edit }] = await study.ask("codeAction", { context: { diagnostics: [] } });
    expect(study.edited(edit.changes[study.uri])).toContain("{\n  shared = theta\n  1, 2");
  });
});

describe("navigation", () => {
  const REPORT = "report {\n  x = lambda[wear] * incidence(wear, 5)\n}\n";

  it("goes to definitions, in a built-in family too", async () => {
    const study = await open(STUDY + REPORT.replace("(wear", "(‸wear"));
    expect(await study.ask("definition")).toMatchObject([
      { uri: study.uri, range: { start: { line: 1, character: 2 } } },
    ]);
    expect(await study.ask("references", { context: { includeDeclaration: true } })).toHaveLength(3);
    const [{ uri, range }] = await (await open(STUDY + REPORT.replace("lambda", "‸lambda"))).ask("definition");
    expect(readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line]).toBe("  positive = lambda");
  });

  it("renames a cause and keeps its data readable, but not a built-in's parameter", async () => {
    const study = await open((STUDY + REPORT).replace("wear", "‸wear"));
    const renamed = study.edited((await study.ask("rename", { newName: "Seal ring" })).changes[study.uri]);
    expect([errors(renamed, FILES), renamed.match(/"Seal ring"/g).length]).toEqual([[], 4]);
    await expect(study.ask("rename", { newName: "Surge" })).rejects.toThrow("already in use");
    await expect((await open(STUDY + REPORT.replace("lambda", "‸lambda"))).ask("prepareRename")).rejects.toThrow(
      "own names",
    );
  });

  it("renames a family's parameter everywhere", async () => {
    const study = await open(
      `family f { positive = ‸a; survival = exp(-a * t) }\ndistribution { x ~ f }\n${listed([1])}\nbayes { a ~ gamma(1, 1) }`,
    );
    expect(
      study.edited((await study.ask("rename", { newName: "rate" })).changes[study.uri]).match(/rate/g),
    ).toHaveLength(3);
  });

  it("gives an outline, folds, links, colours and the standard layout", async () => {
    const study = await open(`# one\n# two\n${STUDY.replace("wear, ", "wear,")}`);
    expect(await study.ask("documentSymbol")).toMatchObject([
      { name: "distribution", children: [{ name: "wear, surge" }] },
      { name: "data" },
    ]);
    expect((await study.ask("foldingRange")).map(({ startLine }) => startLine)).toEqual([2, 5, 0]);
    expect(await study.ask("documentLink")).toMatchObject([{ target: expect.stringMatching(/\/d\.csv$/) }]);
    expect((await study.ask("semanticTokens/full")).data.filter((_, k) => k % 5 === 2)).toEqual(
      ["wear", "surge", "exponential"].map(({ length }) => length),
    );
    expect(study.edited(await study.ask("formatting", { options: { tabSize: 2, insertSpaces: true } }))).toBe(
      `# one\n# two\n${STUDY}`,
    );
  });
});

describe("fits", () => {
  it.each([true, false])("show as a lens, hints and hovers, when the settings are %s", async (on) => {
    const study = await open(STUDY.replace("wear", "‸wear"), {
      settings: { codeLens: on, inlayHints: on, hoverEstimates: on },
    });
    await study.tell("watch", { watching: true });
    await study.update(estimate);
    expect((await study.ask("inlayHint")).map(({ label }) => label)).toEqual(
      on ? ["lambda[wear] ≈ 0.02000, lambda[surge] ≈ 0.01000"] : [],
    );
    expect([(await study.ask("codeLens")).length, (await hover(study)).includes("= 0.02000")]).toEqual([
      Number(on),
      on,
    ]);
  });

  it("follow the text, go stale on errors, export, and lead back to a row", async () => {
    const { open: openIn, connection, folder } = await server();
    const study = await openIn(STUDY);
    const exported = () => connection.sendRequest("crisk/export", { uri: study.uri, folder: join(folder, "out") });
    await study.tell("watch", { watching: true });
    await study.change(`${STUDY}nonsense`);
    await study.update(({ status }) => status.errors.length > 0);
    expect(await exported()).toHaveProperty("refusal");
    await study.change(STUDY.replace('"d.csv"', '"d.csv"; time = hours / 10'));
    const { shown } = await study.update((update) => estimate(update) > 0.1);
    const [block, line] = shown.report.sections[1].figures[0].series.at(-1).origins[1];
    expect(await connection.sendRequest("crisk/origin", { uri: study.uri, block, line })).toMatchObject({
      uri: expect.stringMatching(/d\.csv$/),
      range: { start: { line: 3 } },
    });
    expect([await exported(), existsSync(join(folder, "out/report.html"))]).toEqual([{ complete: true }, true]);
  });

  it("can be cancelled, keeping the finished cells, while the server still answers", async () => {
    const study = await open(
      "‸distribution { life ~ weibull }\nscheme complete { n = 5 }\nfit { intervals = wald }\nsimulate { eta = 1; beta = 1; replicates = 5000; vary[n] = 5, 200000 }",
    );
    await study.tell("watch", { watching: true });
    await study.tell("run");
    await study.update(({ status }) => status.progress?.share >= 0.5);
    expect(await hover(study)).toContain("causes of failure");
    await study.tell("cancel");
    const { shown } = await study.update((update) =>
      update.shown?.report.diagnostics.some(({ code }) => code === "cancelled"),
    );
    expect(shown.report.sections[0].tables[0].rows).toHaveLength(1);
    await study.update(({ status }) => !status.progress);
  });

  it("recover from a thread that dies", async () => {
    // The first fit thread is ended from inside, as by running out of memory.
    const folder = scratch({
      ...FILES,
      "die.cjs":
        'const fs = require("fs"), mark = __dirname + "/died"; if (!require("worker_threads").isMainThread && !fs.existsSync(mark)) { fs.writeFileSync(mark, ""); process.exit(1); }',
    });
    const study = await (await server({ nodeFlags: ["--require", join(folder, "die.cjs")] }, folder)).open(STUDY);
    await study.tell("watch", { watching: true });
    expect([estimate(await study.update(estimate)), existsSync(join(folder, "died"))]).toEqual([
      expect.closeTo(0.02, 8),
      true,
    ]);
  });
});

describe("a new study from a data file", () => {
  it.each([
    [
      "modes",
      "Time,Failure Mode\n1,Spring A\n2,Spring A\n3,Spring A\n4,b\n5,b\n6,b\n7,Censored",
      '"Spring A", b ~ weibull',
    ],
    ["rare modes", CSV, "codes[life] = rest"],
    ["dates", readFileSync("examples/data/simulated-pumps.csv", "utf8"), "time = Removed - Installed"],
    ["an odd header", "Serial;Millions of Operations\n1;2,5\n2;3,5", 'time = "Millions of Operations"'],
  ])("runs, with %s", async (_, content, line) => {
    const { connection, folder } = await server({}, scratch({ "d.csv": content }));
    const { text } = await connection.sendRequest("crisk/studyFromData", { path: join(folder, "d.csv"), folder });
    expect([text.includes(line), errors(text, { "d.csv": content })]).toEqual([true, []]);
  });
});
