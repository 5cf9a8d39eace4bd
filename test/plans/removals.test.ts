// Reading R.
import { expect, it } from "vitest";
import { errors, listed, checkedStudy } from "../support/study";

const study = (R) =>
  `distribution { life ~ weibull }\nscheme progressive { n = 10; m = 4; R = ${R} }\n${listed([1, 2, 3, 4])}`;

it.each([
  ["first", [6, 0, 0, 0]],
  ["middle", [0, 6, 0, 0]],
  ["last", [0, 0, 0, 6]],
  ["0*2, 3^2", [0, 0, 3, 3]],
  ["(1, 2, 3, 0)", [1, 2, 3, 0]],
])("reads R = %s as %j", (R, removals) => {
  expect(checkedStudy(study(R)).planned[0].plan.removals).toEqual(removals);
});

it.each([
  ["1, 5", "R has 2 entries, but m = 4"],
  ["1*4", "Add 2 to the last entry, or set n = 8"],
  ["2*4", "Take 2 from the last entry, or set n = 12"],
  ["9, 0*3", "Withdraw 3 fewer"],
])("refuses R = %s", (R, words) => {
  expect(errors(study(R))).toMatchObject([{ code: "removals", message: expect.stringContaining(words) }]);
});
