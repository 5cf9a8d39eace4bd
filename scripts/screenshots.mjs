// Contact sheets of the preview's tabs and of report.html, drawn in plain Chromium with the editor mocked.
// It also says where anything is wider than the page. Build first.
//   npm run screenshots -- [--widths 400,545,1100] [--themes light,dark] [--tabs summary,report] [--height 900] STUDY…
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { dataReader } from "../server/src/host/disk/data-files";
import { reportHtml } from "../server/src/report/export/html";
import { toWire } from "../server/src/report/wire";
import { analyse } from "../server/src/run/analyse";
import { checkText } from "../server/src/run/check";
import { withFixes } from "../server/src/run/diagnostics";
import { reportOf } from "../server/src/run/report";
import { openPage, overflowIn, showReport } from "../test/support/mock-editor";
import { launchBrowser } from "../test/support/real-editor";

const FOLDER = "test-output/screenshots";
const SHEET_WIDTH = 2300;

const { values: options, positionals: studies } = parseArgs({
  allowPositionals: true,
  options: {
    widths: { type: "string", default: "400,545,1100" },
    themes: { type: "string", default: "light,dark" },
    tabs: { type: "string" },
    height: { type: "string", default: "900" },
  },
});
// The calculator asks the language server, which is not here.
const isWanted = (tab) => options.tabs?.split(",").includes(tab.toLowerCase()) ?? tab !== "Calculator";

async function reportFor(path) {
  const checked = checkText(readFileSync(path, "utf8"), dataReader({ folder: dirname(resolve(path)) }));
  const { outcome, findings, problems } = await analyse(checked, { file: basename(path) });
  const report = reportOf(outcome, basename(path), findings);
  const diagnostics = withFixes(report.diagnostics, [...checked.problems.list, ...problems], checked.text);
  return { ...report, diagnostics };
}

async function shotOf(page, label) {
  // Plots are drawn a frame after they come into view.
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  for (const fault of await overflowIn(page)) console.log(`${label}: ${fault}`);
  return `<img src="data:image/png;base64,${(await page.screenshot()).toString("base64")}">`;
}

async function shotsAt(browser, report, name, viewport, theme) {
  const page = await openPage(browser, { viewport, theme });
  await showReport(page, toWire(report), { name });

  const shots = [];
  for (const tab of (await page.getByRole("tab").allInnerTexts()).filter(isWanted)) {
    await page.getByRole("tab", { name: tab }).click();
    shots.push(await shotOf(page, `${name}, ${tab}, ${viewport.width} px`));
  }
  if (theme === "light" && isWanted("report")) {
    await page.goto(pathToFileURL(`${FOLDER}/${name}.html`).href);
    shots.push(await shotOf(page, `${name}, report.html, ${viewport.width} px`));
  }
  await page.close();
  return shots;
}

async function writeSheet(browser, path, shots) {
  const page = await browser.newPage({ viewport: { width: SHEET_WIDTH, height: 100 } });
  await page.setContent(`<body style="margin:0;background:#888;display:flex;flex-wrap:wrap;gap:8px">${shots.join("")}`);
  await page.screenshot({ path, fullPage: true });
  await page.close();
  console.log(path);
}

async function main() {
  mkdirSync(FOLDER, { recursive: true });
  const browser = await launchBrowser();
  for (const study of studies) {
    const name = basename(study);
    const report = await reportFor(study);
    writeFileSync(`${FOLDER}/${name}.html`, reportHtml(report));

    for (const width of options.widths.split(",").map(Number)) {
      const viewport = { width, height: Number(options.height) };
      const shots = [];
      for (const theme of options.themes.split(",")) {
        shots.push(...(await shotsAt(browser, report, name, viewport, theme)));
      }
      await writeSheet(browser, `${FOLDER}/${name}-${width}.png`, shots);
    }
  }
  await browser.close();
}

void main();
