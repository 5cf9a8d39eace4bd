import { expect, it } from "vitest";
import { locator } from "../../server/src/language/positions";

it("counts lines after every kind of line break, in any order of asking", () => {
  const locate = locator("a\r\nb\rc\nde");

  expect(locate(8)).toEqual({ line: 4, column: 2 });
  expect(locate(3)).toEqual({ line: 2, column: 1 });
  expect(locate(0)).toEqual({ line: 1, column: 1 });
});
