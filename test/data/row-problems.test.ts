import { expect, it } from "vitest";
import { errorsIn } from "../support/data-file";

it("shows five of a thousand bad rows, and counts the rest", () => {
  const negativeTimes = Array.from({ length: 1000 }, (_, i) => -1 - i);
  const found = errorsIn(["time", ...negativeTimes].join("\n"));

  expect(found).toHaveLength(6);
  expect(found[5].message).toContain("995 more rows");
});
