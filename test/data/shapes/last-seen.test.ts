import { expect, it } from "vitest";
import { codesIn, errorsIn, FIRST, SURVIVOR, tuplesIn } from "../../support/data-file";

const FLEET =
  "Installed,Failure date,Last seen\n2024-01-01,2024-01-11,2024-02-20\n2024-01-01,,2024-01-31\n2024-01-01,,2024-01-21";
const TIME = 'time = "Failure date" - Installed';

it("ends each survivor's age when it was last seen", () => {
  expect(tuplesIn(FLEET, { settings: TIME })).toEqual([
    [10, 10, FIRST, 1],
    [30, 30, SURVIVOR, 1],
    [20, 20, SURVIVOR, 1],
  ]);
});

it("obeys as_of, with a warning that ignore settles", () => {
  const settings = `${TIME}\nas_of = "2024-03-01"`;
  expect(tuplesIn(FLEET, { settings })[1]).toEqual([60, 60, SURVIVOR, 1]);
  expect(codesIn(FLEET, { settings })).toEqual(["unused-time"]);
  expect(codesIn(FLEET, { settings: `${settings}\nignore = "Last seen"` })).toEqual([]);
});

it("lists the file's own columns when it asks for the time", () => {
  expect(errorsIn(FLEET)[0].message).toContain('"Last seen"');
});
