import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { filled, PAGES } from "../../scripts/reference.mjs";
import { MANUAL, readText } from "../support/manual";

function filesLinkedFrom(page) {
  const links = [...readText(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)];
  return links.map(([, target]) => join(dirname(page), target));
}

describe("the manual", () => {
  it.each(PAGES)("has %s as npm run docs makes it", (page) => {
    expect(readText(page)).toBe(filled(readText(page)));
  });

  it("has no link to a missing file", () => {
    const missing = MANUAL.flatMap(filesLinkedFrom).filter((path) => !existsSync(path));
    expect(missing).toEqual([]);
  });
});
