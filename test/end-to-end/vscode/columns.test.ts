// Choosing a table's columns, in the built preview in plain Chromium.
import { expect, it, onTestFinished } from "vitest";
import { toWire } from "../../../server/src/report/wire";
import { reportOf } from "../../../server/src/run/report";
import { openPage, overflowIn, showReport } from "../../support/mock-editor";
import { launchBrowser } from "../../support/real-editor";
import { listed, run } from "../../support/study";

it("shows and copies the columns that are ticked", async () => {
  const outcome = await run(`distribution { life ~ weibull }\n${listed([1, 2, 3, 5, 8])}`);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await openPage(browser, { viewport: { width: 400, height: 800 } });
  await showReport(page, toWire(reportOf(outcome, "study.crisk")));

  await page.getByRole("tab", { name: "Estimates" }).click();
  const table = page.locator('[data-table="parameters"]');
  await table.getByRole("button", { name: "Columns" }).click();
  await table.getByRole("checkbox", { name: "Std. error" }).uncheck();
  await table.getByRole("checkbox", { name: "95% interval log-Wald" }).check();
  await table.getByRole("button", { name: "LaTeX" }).click();

  const { text } = await page.evaluate("sent.at(-1)");
  expect(text).toMatch(/^Parameter & \S*Estimate\S* & profile & log-Wald \\\\$/m);
  expect(text).toContain(String.raw`$\beta$ &`);
  expect(await table.locator("thead").first().innerText()).not.toContain("Std. error");
  expect(await overflowIn(page)).toEqual([]);
});
