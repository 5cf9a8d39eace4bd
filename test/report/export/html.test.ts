import { expect, test } from "vitest";
import { reportHtml } from "../../../server/src/report/export/html";
import { tableHtml } from "../../../server/src/report/export/html-table";
import { drawn } from "../../support/figures";
import { ESTIMATES, reportSaying } from "../../support/report";

const tagsOf = (html) => html.replace(/"[^"]*"/g, '""').match(/<[^>]*>/g);

test("a user's text adds no tag and no attribute, wherever it comes", () => {
  const html = reportHtml(reportSaying('" id="x"><b>&'));

  expect(tagsOf(html)).toEqual(tagsOf(reportHtml(reportSaying("plain"))));
  expect(html).toContain("&#60;b&#62;&#38;");
});

test("a study's title and time unit reach the report as text", async () => {
  const { report } = await drawn(`title = "<mark>A</mark>"
time_unit = "<mark>"
distribution { life ~ exponential }
data { failures = 1, 2, 3 }`);
  const html = reportHtml(report);

  expect(html).not.toContain("<mark");
  expect(html).toContain("Time (&#60;mark&#62;)");
});

test("the report's policy lets it fetch and run nothing", () => {
  expect(reportHtml(reportSaying("plain"))).toContain("default-src 'none'; style-src 'unsafe-inline'");
});

test("a group's heading spans its columns", () => {
  expect(tableHtml(ESTIMATES)).toContain(
    '<th colspan="2"></th><th colspan="2" class="group" scope="colgroup">95%</th>',
  );
});
