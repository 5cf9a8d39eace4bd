import { expect, test } from "vitest";
import { markdownText, tableMarkdown } from "../../../server/src/report/export/markdown";
import { ESTIMATES } from "../../support/report";

test("a table has its title, its numbers aligned right, and its notes", () => {
  expect(tableMarkdown(ESTIMATES).split("\n")).toEqual([
    "**Estimates**",
    "",
    "| Name | Mean | 95% Wald | 95% p |",
    "| --- | --: | --: | --: |",
    "| eta | 0.3333 (0.01) | 1.000e-5 to ∞ | – |",
    "",
    "A note.",
    "",
  ]);
});

test("a label's signs are not markup", () => {
  expect(markdownText("*a* | [b](c) <i>\nd")).toBe(String.raw`\*a\* \| \[b\](c) \<i\> d`);
});

test("an address in a label is not a link", () => {
  expect(markdownText("https://www.example.com")).toBe(String.raw`https\://www\.example.com`);
});
