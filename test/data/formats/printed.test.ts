// Data frames copied from a console.
import { describe, expect, it } from "vitest";
import { errorsIn, FIRST, rowsIn, rowsOfStudy, SECOND, SURVIVOR } from "../../support/data-file";
import { errors } from "../../support/study";

const CAUSES = '"seal leak", wear';
const ROWS = [
  { time: 12.5, causes: FIRST, count: 1 },
  { time: 46, causes: SECOND, count: 2 },
  { time: 1200, causes: SURVIVOR, count: 3 },
];

const TIBBLE = [
  "# A tibble: 3 × 4",
  "  `Run time` `Failure Mode`     n failed",
  "       <dbl> <chr>          <int> <lgl> ",
  "1       12.5 seal leak          1 TRUE  ",
  "2       46   wear               2 TRUE  ",
  "3     1200.  <NA>               3 FALSE ",
];
const PANDAS = [
  "     time       mode  n  failed",
  "0    12.5  seal leak  1    True",
  "1    46.0       wear  2    True",
  "2  1200.0        NaN  3   False",
];
const DATA_FRAME = [
  "   Run time Failure Mode n failed",
  "7      12.5    seal leak 1   TRUE",
  "2      46.0         wear 2   TRUE",
  "15   1200.0         <NA> 3  FALSE",
];

const WHOLE = {
  "a tibble": TIBBLE,
  "a frame of pandas": PANDAS,
  "a frame of pandas between prompts": [">>> print(frame)", ...PANDAS, "", "[3 rows x 4 columns]", ">>>"],
  "a frame of pandas with a named index": [
    "        time       mode  n  failed",
    "unit                              ",
    "A1      12.5  seal leak  1    True",
    "A2      46.0       wear  2    True",
    "B1    1200.0        NaN  3   False",
  ],
  "a frame of pandas that has lost its indent": PANDAS.map((line) => line.trim().replace("l l", "l_l")),
  "a sorted data frame of R": DATA_FRAME,
  "a data.table": [
    "     time      mode     n failed",
    "    <num>    <char> <int> <lgcl>",
    "1:   12.5 seal leak     1   TRUE",
    "2:   46.0      wear     2   TRUE",
    "3: 1200.0      <NA>     3  FALSE",
  ],
};

const CUT: [string, string[], string][] = [
  ["a tibble with more rows", [...TIBBLE, "# ℹ 17 more rows"], "leaves out rows"],
  ["an older tibble with more rows", [...TIBBLE, "# … with 1,017 more rows"], "leaves out rows"],
  ["a tibble with more columns", [...TIBBLE, "# ℹ 1 more variable: site <chr>"], "leaves out columns"],
  ["a tibble copied in part", TIBBLE.with(0, "# A tibble: 27 × 4"), "shows 3 of 27 rows"],
  ["a tibble with a shortened label", TIBBLE.map((line) => line.replace("leak", "lea…")), "shortens"],
  ["pandas with rows left out", PANDAS.toSpliced(3, 0, "..    ...        ... ..     ..."), "leaves out rows"],
  ["pandas with columns left out", PANDAS.map((line) => `${line}  ...`), "leaves out columns"],
  ["pandas in parts", PANDAS.with(0, `${PANDAS[0]}  \\`), "parts"],
  ["R at max.print", [...DATA_FRAME, " [ reached 'max' / getOption(\"max.print\") -- omitted 9 rows ]"], "leaves out"],
  ["R in parts", [...DATA_FRAME, "   entry", "7      1", "2      1", "15     1"], "parts"],
];

const pasted = (lines) =>
  `distribution { ${CAUSES} ~ weibull }\ndata {\n${lines.map((line) => `  ${line}\n`).join("")}}`;

describe.each(Object.entries(WHOLE))("%s", (_what, lines) => {
  it("is read from a file", () => {
    expect(rowsIn(lines.join("\r\n"), { causes: CAUSES })).toMatchObject(ROWS);
  });

  it("is read when pasted", () => {
    expect(rowsOfStudy(pasted(lines))).toMatchObject(ROWS);
  });
});

it.each(CUT)("refuses %s, and says why", (_what, lines, why) => {
  const refusal = [{ message: expect.stringContaining(why) }];
  expect(errorsIn(lines.join("\n"), { causes: CAUSES })).toMatchObject(refusal);
  expect(errors(pasted(lines))).toMatchObject(refusal);
});

it("does not take times for row labels where the last header is missing", () => {
  expect(errorsIn("time n\n10 1 3\n20 2 4\n30 1 5")).not.toEqual([]);
});

it("does not take a row with an empty first cell for the header of a print", () => {
  const lines = ["id  status  time", "         F     5", "A        F     7", "B        S     9"];
  expect(rowsIn(lines.join("\n"))).toMatchObject([{ time: 5 }, { time: 7 }, { time: 9 }]);
});
