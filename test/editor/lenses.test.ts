import { expect, it } from "vitest";
import { lensesOf } from "../../server/src/editor/lenses";
import { editing, STUDY } from "../support/editor";

it("a study has a lens that runs its fit", () => {
  expect(lensesOf(editing(STUDY).study, "fit")).toMatchObject([{ command: { title: "Run fit", command: "fit" } }]);
});

it("a file of families has no lens", () => {
  expect(lensesOf(editing("family f { positive = a; survival = exp(-a * t) }").study, "fit")).toEqual([]);
});
