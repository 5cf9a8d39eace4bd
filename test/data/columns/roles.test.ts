import { expect, it } from "vitest";
import { errorsIn, expectRefusal, FIRST, rowsIn, SURVIVOR } from "../../support/data-file";

it("asks which of two columns is the time", () => {
  expectRefusal("hours,days\n1,2", 1, "time = hours");
});

it("asks what a column called start is", () => {
  expectRefusal("start,time\n1,2", 1, "entry = start");
});

it("takes Start beside End as Minitab's intervals", () => {
  expect(rowsIn("Start,End\n*,5\n2,5\n7,*")).toMatchObject([
    { after: 0, time: 5, entry: 0, causes: FIRST },
    { after: 2, time: 5, entry: 0, causes: FIRST },
    { after: 7, time: 7, entry: 0, causes: SURVIVOR },
  ]);
});

it("asks for the entry age on the same scale as a rescaled time", () => {
  const [{ message }] = errorsIn("days,entry\n14,7", { settings: "time = days / 7" });
  expect(message).toContain("entry = entry / 7");
});
