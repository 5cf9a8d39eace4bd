import { expect, test } from "vitest";
import { drawn, seriesOf } from "../../support/figures";
import { listed } from "../../support/study";

const STUDY = `distribution { life ~ exponential }
scheme type_1 { n = 10; T = 5 }
${listed([1, 2, 4])}`;

test("the units left fall by one at each failure, and to none when the test stops", async () => {
  const { x, y } = seriesOf((await drawn(STUDY)).figure("timeline"), "Units left");

  expect(x).toEqual([0, 1, 1, 2, 2, 4, 4, 5, 5, 5]);
  expect(y).toEqual([10, 10, 9, 9, 8, 8, 7, 7, 0, 0]);
});

test("the plan's time limit and its withdrawal are marked", async () => {
  const plot = (await drawn(STUDY)).figure("timeline");

  expect(seriesOf(plot, "T = 5")).toMatchObject({ x: [5, 5], y: [0, 10] });
  expect(seriesOf(plot, "Withdrawn")).toMatchObject({ x: [5], y: [7] });
});
