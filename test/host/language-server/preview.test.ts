import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratch } from "../../support/cli";
import { FILES, STUDY } from "../../support/editor";
import { serverForTest } from "../../support/host";

const firstTable = ({ report }) => report.sections[0].tables[0];
const firstEstimate = ({ shown }) => shown && firstTable(shown).rows[0][1].values[0];

async function previewed(text, options?) {
  const server = await serverForTest(options);
  const study = await server.open(text);
  await study.tell("watch", { watching: true });
  return study;
}

describe("a previewed study", () => {
  it("goes stale on an error, and cannot then be exported", async () => {
    const study = await previewed(STUDY);
    await study.change(`${STUDY}nonsense`);
    await study.update(({ status }) => status.errors.length > 0);
    expect(await study.request("export", { folder: scratch() })).toHaveProperty("refusal");
  });

  it("is fitted again when its error is mended", async () => {
    const study = await previewed(`${STUDY}nonsense`);
    await study.update(({ status }) => status.errors.length > 0);
    await study.change(STUDY.replace('"d.csv"', '"d.csv"; time = hours / 10'));
    expect(firstEstimate(await study.update(firstEstimate))).toBeCloseTo(0.2, 7);
  });

  it("follows its text from one fit to the next", async () => {
    const study = await previewed(STUDY);
    await study.update(firstEstimate);
    await study.change(STUDY.replace('"d.csv"', '"d.csv"; time = hours / 10'));
    const later = await study.update((update) => firstEstimate(update) > 0.1);
    expect(firstEstimate(later)).toBeCloseTo(0.2, 7);
  });

  it("is exported", async () => {
    const folder = join(scratch(), "out");
    const study = await previewed(STUDY);
    await study.update(firstEstimate);
    expect(await study.request("export", { folder })).toEqual({ complete: true });
    expect(existsSync(join(folder, "report.html"))).toBe(true);
  });

  it("leads from a plotted point back to its row", async () => {
    const study = await previewed(STUDY);
    const { shown } = await study.update((update) => firstEstimate(update) && !update.shown.awaitsFigures);
    const figures = shown.report.sections.flatMap((section) => section.figures);
    const { series } = figures.find(({ isLead }) => isLead);
    // The second failure from wear.
    const [block, line] = series.find(({ origins }) => origins?.length === 2).origins[1];
    expect(await study.request("origin", { block, line })).toMatchObject({
      uri: expect.stringMatching(/d\.csv$/),
      range: { start: { line: 2 } },
    });
  });

  it("can be cancelled, keeping the finished cells, while the server still answers", async () => {
    const study = await previewed(`‸distribution { life ~ weibull }
      scheme complete { n = 5 }
      fit { intervals = wald }
      simulate { eta = 1; beta = 1; replicates = 5000; vary[n] = 5, 200000 }`);
    await study.tell("run");
    await study.update(({ status }) => status.progress?.share >= 0.5);
    const hover = await study.ask("hover");
    expect(hover.contents.value).toContain("causes of failure");

    await study.tell("cancel");
    const cancelled = await study.update(({ shown }) =>
      shown?.report.diagnostics.some(({ code }) => code === "cancelled"),
    );
    expect(firstTable(cancelled.shown).rows.map(([n, name]) => `${n} ${name}`)).toEqual(["5 eta", "5 beta"]);
    await study.update(({ status }) => !status.progress);
  });

  it("is fitted even if its first thread dies", async () => {
    // Ends the first fit thread from inside, as running out of memory would.
    const dieOnce = `
      const fs = require("fs");
      const mark = __dirname + "/died";
      if (!require("worker_threads").isMainThread && !fs.existsSync(mark)) {
        fs.writeFileSync(mark, "");
        process.exit(1);
      }`;
    const folder = scratch({ ...FILES, "die.cjs": dieOnce });
    const study = await previewed(STUDY, { folder, nodeFlags: ["--require", join(folder, "die.cjs")] });

    expect(firstEstimate(await study.update(firstEstimate))).toBeCloseTo(0.02, 8);
    expect(existsSync(join(folder, "died"))).toBe(true);
  });
});

it("a drafted study names its data file from its own folder", async () => {
  const folder = scratch({ "data/d.csv": FILES["d.csv"] });
  const { connection } = await serverForTest({ folder });
  const { text } = await connection.sendRequest("crisk/studyFromData", { path: join(folder, "data/d.csv"), folder });
  expect(text).toContain('file = "data/d.csv"');
});
