import { expect, it } from "vitest";
import { outlineOf } from "../../server/src/editor/outline";
import { editing, STUDY } from "../support/editor";

it("the outline has the blocks, with their lines inside", () => {
  expect(outlineOf(editing(STUDY).study)).toMatchObject([
    { name: "distribution", children: [{ name: "wear, surge" }] },
    { name: "data" },
  ]);
});
