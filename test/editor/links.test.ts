import { expect, it } from "vitest";
import { linksOf } from "../../server/src/editor/links";
import { editing, STUDY } from "../support/editor";

it("a data file's name links to the file", () => {
  const { study, around, textAt } = editing(STUDY);
  const links = linksOf(study, around);
  expect(links).toMatchObject([{ target: "file:///work/d.csv" }]);
  expect(textAt(links[0].range)).toBe("d.csv");
});
