// The built preview and report.html in plain Chromium, where the page's width can be set.
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { reportHtml } from "../../../server/src/report/export/html";
import { toWire } from "../../../server/src/report/wire";
import { reportOf } from "../../../server/src/run/report";
import { openPage, overflowIn, showReport } from "../../support/mock-editor";
import { launchBrowser } from "../../support/real-editor";
import { analysed, APPLIANCES, listed } from "../../support/study";

const LONG_NAME = "seal_leak_at_the_outboard_bearing_housing_flange";

const STUDY = `distribution { ${LONG_NAME}, other ~ weibull }
${listed(APPLIANCES.map(([time, cause]) => [1000 * time, cause === 1 ? LONG_NAME : "other"]))}
fit { compare = weibull, lognormal; goodness_replicates = 20 }
bootstrap { replicates = 100 }
`;

let browser;
let report;

beforeAll(async () => {
  const { outcome, findings } = await analysed(STUDY);
  report = reportOf(outcome, "study.crisk", findings);
  browser = await launchBrowser();
});

afterAll(() => browser?.close());

describe.each([400, 545, 1100])("at %d px nothing sticks out", (width) => {
  const viewport = { width, height: 800 };

  it("of any tab", async () => {
    const page = await openPage(browser, {
      viewport,
      state: { uri: "file:///study.crisk", hiddenColumns: { life: [] } },
    });
    await showReport(page, toWire(report));

    const tabs = await page.getByRole("tab").all();
    expect(tabs.length).toBeGreaterThanOrEqual(5);
    for (const tab of tabs) {
      await tab.click();
      await expect.poll(() => overflowIn(page), { timeout: 10_000 }).toEqual([]);
    }
  });

  it("of report.html", async () => {
    const page = await browser.newPage({ viewport });
    await page.setContent(reportHtml(report));
    expect(await overflowIn(page)).toEqual([]);
  });
});
