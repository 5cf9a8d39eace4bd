import { describe, expect, it } from "vitest";
import { errorsIn, expectRefusal, expectWarning, readingsIn, rowsIn } from "../../support/data-file";
import { formula, workbook } from "../../support/workbook";

const UNCALCULATED = { uncalculated: true };
const timesIn = (book) => rowsIn(book).map(({ time }) => time);
const beside = (header, first, second, options?) =>
  workbook(
    {
      S: [
        ["time", header],
        [5, first],
        [7, second],
      ],
    },
    options,
  );

describe("a formula that was never calculated", () => {
  it.each(["entry", "count", "status"])("is refused as a stored 0 under %s", (header) => {
    expectRefusal(beside(header, formula("A2", 0), formula("A3", 0), UNCALCULATED), 2, "never calculated");
  });

  it("is refused in every column that an array formula fills", () => {
    const array = { xml: '<f t="array" ref="B2:C2">X</f><v>0</v>' };
    expectRefusal(
      workbook(
        {
          S: [
            ["time", "x", "entry"],
            [5, array, 0],
          ],
        },
        UNCALCULATED,
      ),
      2,
      "never calculated",
    );
  });

  it("is refused where its row has nothing else", () => {
    expectRefusal(workbook({ S: [["time"], [5], [formula("A2*2")]] }), 3, "never calculated");
  });

  it("is refused where keep chooses by it", () => {
    const [error] = errorsIn(beside("site", "A", formula("B2")), { settings: 'keep[site] = "A"' });
    expect(error.message).toContain("never calculated");
  });

  it("does no harm in an unused column, even one dragged below the table", () => {
    const rows = [
      ["time", "half"],
      [5, formula("A2/2")],
      [7, formula("A3/2")],
      [null, formula("A4/2")],
    ];
    expect(timesIn(workbook({ S: rows }))).toEqual([5, 7]);
  });

  it("does no harm on an unused sheet", () => {
    expect(timesIn(workbook({ Sums: [[formula("SUM(S!A:A)")]], S: [["time"], [5]] }))).toEqual([5]);
  });
});

describe("a formula that gives 0", () => {
  it("is believed where another in its column has a result", () => {
    const book = beside("entry", formula("A2-5", 0), formula("A3-5", 2), UNCALCULATED);
    expect(rowsIn(book)).toMatchObject([{ entry: 0 }, { entry: 2 }]);
  });

  it("earns a warning where all do, in a workbook that claims to be calculated", () => {
    expectWarning(beside("entry", formula("A2/2", 0), formula("A3/2", 0)), "zero-formulas");
  });
});

describe("a formula over the cells above it", () => {
  const above = (...rows) => workbook({ S: [["time", "x"], [5, 1], [7, 2], ...rows] });

  it.each(["SUM(A2:A3)", "AVERAGE($A$2:$A$3)", "SUBTOTAL(109,Table1[time])"])("makes a summary row as %s", (text) => {
    const book = above([formula(text, 6), "all"]);
    expect(timesIn(book)).toEqual([5, 7]);
    expect(readingsIn(book)[0].notes).toContain("Passed over 1 summary row (line 4).");
  });

  it("makes a summary row when it is dragged along", () => {
    const first = { xml: '<f t="shared" ref="A4:B4" si="0">SUM(A2:A3)</f><v>12</v>' };
    expect(timesIn(above([first, { xml: '<f t="shared" si="0"/><v>3</v>' }]))).toEqual([5, 7]);
  });

  it("leaves a unit beside it alone", () => {
    expect(timesIn(above([9, formula("SUM(B2:B3)", 3)]))).toEqual([5, 7, 9]);
  });

  it("is a unit's time as MAX, which is when a test was stopped", () => {
    expect(timesIn(above([formula("MAX(A2:A3)", 7)]))).toEqual([5, 7, 7]);
  });
});
