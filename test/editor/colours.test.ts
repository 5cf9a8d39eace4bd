import { expect, it } from "vitest";
import { coloursOf } from "../../server/src/editor/colours";
import { editing, STUDY } from "../support/editor";

it("causes and families are coloured", () => {
  // A token is five numbers, and the third is its length.
  const lengths = coloursOf(editing(STUDY).study).data.filter((_, index) => index % 5 === 2);
  expect(lengths).toEqual(["wear".length, "surge".length, "exponential".length]);
});
