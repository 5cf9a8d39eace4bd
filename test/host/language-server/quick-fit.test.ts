import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { tableCsv } from "../../../server/src/report/export/csv";
import { fromWire } from "../../../server/src/report/wire";
import { scratch } from "../../support/cli";
import { serverForTest } from "../../support/host";

const FEW = `distribution { life ~ weibull }
data { failures = 12, 30, 41, 77 }
fit { calibration_replicates = 99; goodness_replicates = 99 }
`;

const isSettled = ({ shown }) => shown && !shown.isProvisional;
const fewFailures = ({ shown }) => shown.report.diagnostics.find(({ code }) => code === "few-failures");

async function previewed(text) {
  const server = await serverForTest();
  const study = await server.open(text);
  await study.tell("watch", { watching: true });
  return study;
}

it("shows the quick fit first, and then the calibrated one", async () => {
  const study = await previewed(FEW);
  const first = await study.update(({ shown }) => shown);
  const last = await study.update(isSettled);

  expect(first.shown.isProvisional).toBe(true);
  expect(first.shown.report.summary.notes[0]).toContain("profile");
  expect(last.shown.report.summary.notes[0]).toContain("calibrated");
});

it("sends the quick fit's numbers ahead of its figures", async () => {
  const study = await previewed(FEW);
  const figuresOf = ({ report }) => report.sections.flatMap(({ figures }) => figures);
  const { shown: numbers } = await study.update(({ shown }) => shown);
  const { shown: drawn } = await study.update(({ shown }) => shown);

  expect(numbers.awaitsFigures).toBe(true);
  expect(figuresOf(numbers)).toEqual([]);
  expect(drawn).toMatchObject({
    isProvisional: true,
    awaitsFigures: false,
    report: { summary: numbers.report.summary },
  });
  expect(figuresOf(drawn)).not.toEqual([]);
});

it("exports the checked fit, even when asked during the quick one", async () => {
  const study = await previewed(FEW);
  const folder = scratch();
  await study.update(({ shown }) => shown);
  await study.request("export", { folder });

  const { estimates } = JSON.parse(readFileSync(join(folder, "result.json"), "utf8"));
  expect(estimates.beta.recommended).toBe("calibrated");
});

it("does not go back to the quick fit when the same text is run in full", async () => {
  const study = await previewed(`${FEW}bootstrap { replicates = 100 }`);
  await study.update(isSettled);
  await study.tell("run");

  expect(fewFailures(await study.update(({ shown }) => shown))).toBeDefined();
});

it("gives a warning's fix for the present text, and for no other", async () => {
  const study = await previewed(FEW);
  const diagnostic = fewFailures(await study.update(isSettled));
  const chosen = { diagnostic, title: diagnostic.fixes[0] };
  expect(study.edited((await study.request("fix", chosen)).edits)).toContain("beta = ");

  await study.change(`nonsense\n${FEW}`);
  expect(await study.request("fix", chosen)).toBeNull();
});

it("keeps an open end infinite on its way to the preview", async () => {
  const { shown } = await (await previewed(`bounds = lower\n${FEW}`)).update(isSettled);
  const tables = fromWire(shown.report).sections.flatMap((section) => section.tables);

  expect(tableCsv(tables.find(({ id }) => id === "life"))).toMatch(/,Inf(inity)?[,\r]/);
});
