import { describe, expect, it } from "vitest";
import { scratch } from "../support/cli";
import { printedJson } from "../support/host";
import { readText } from "../support/manual";

/** The path to every value, with * for any place in a list. */
function fieldsOf(value, path = "") {
  if (value === null || typeof value !== "object") return [path];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}/${Array.isArray(value) ? "*" : key}`));
}

describe("format 1", () => {
  const folder = "test/stored/format-1";
  const stored = JSON.parse(readText(`${folder}/result.json`));

  it("keeps every field of its result", () => {
    const fields = fieldsOf(printedJson(folder, "run", "study.crisk"));
    expect(fields).toEqual(expect.arrayContaining([...new Set(fieldsOf(stored))]));
  });

  it("still merges its shards", () => {
    expect(printedJson(folder, "merge", ".", "--out", scratch())).toMatchObject(stored);
  });
});
