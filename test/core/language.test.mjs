// Syntax, checking, limits, the formatter, and fuzzing.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { format as formatWith } from "../../server/src/language/format";
import { VOCABULARY } from "../../server/src/analyses";
import { toJson } from "../../server/src/api/results";
import { APPLIANCES, errors, expectNear, listed, prepared, run, table, uniforms } from "../support/study";
import { fuzz } from "../support/fuzz.mjs";

const format = (text) => formatWith(text, VOCABULARY);

const BASE = `distribution { 1, 2 ~ weibull }\n${listed(APPLIANCES)}\n`;

describe("syntax", () => {
  it.each([
    ["-2^2", -4],
    ["2^3^2", 512],
    ["2^-1", 0.5],
    ["10 - 4 - 3", 3],
    ["12 / 2 * 3", 18],
    ["(1 +\n 2) *\n 3 # nine", 9],
    ["1e-3 + .5", 0.501],
  ])("reads %j as %f", async (formula, value) => {
    expectNear((await run(`${BASE}report { x = ${formula}\n}`)).estimates.x.mle, value, 1e-12);
  });

  it("takes any script, and names that JavaScript objects have", async () => {
    const outcome =
      await run(`family toString { positive = β; survival = exp(-β * t) }\ndistribution { __proto__, constructor ~ toString }
      ${table(["time,cause,__proto__", "1,__proto__,x", "3,constructor,y"])}\nreport { __proto__ = β[constructor] }\nbayes __proto__ { β ~ gamma(1, 1) }`);
    const { data, estimates, bayes } = JSON.parse(toJson(outcome));
    expect([Object.entries(data.failures), Object.keys(bayes)]).toEqual([
      [
        ["__proto__", 1],
        ["constructor", 1],
      ],
      ["__proto__"],
    ]);
    expectNear(Object.getOwnPropertyDescriptor(estimates, "__proto__").value.mle, 0.25);
  });
});

describe("one mistake gives one error, at its line", () => {
  it.each([
    ["report { b10 = quantile(0.1\n}", "breaks off"],
    ["report { b10 = \n r = hazard(1) }", "breaks off"],
    ["report { b10 = 1", "never closed"],
    ['title = "Pumps', "closing"],
    ["title = “Pumps”", "plain double"],
    ["reprot { }", "Did you mean report?"],
    ["fit { intervls = wald }", "Did you mean intervals?"],
    ["fit { intervals = Wald }", "Did you mean wald?"],
    ["level = 95", "0.95"],
    ["level = 0,9", "decimal point"],
    ["report { x = beta }", "beta[1] or beta[2]"],
    ["report { eta = 1 }", "already means"],
    ["report { x = x }", "itself"],
    ["report { x = quantile(10) }", "0.10"],
    ["report { x = reliability(5, given = 9) }", "total age"],
    ["report { x = relative_risk(3) }", "no cause called 3"],
    ["bayes { eta ~ gamma(1, 1) }", "beta[1] and beta[2] have no prior"],
    ["bayes { eta, beta = gamma(1, 1) }", "needs ~"],
    ["scheme type_2 { n = 21 }", "needs m"],
    ["scheme type_2 { n = 21; m = 22 }", "above n"],
    ["scheme type_1 { n = 21; T = 3000; m = 3 }", "has no m"],
    ["scheme progressive { n = 30; m = 21; R = 0*20, 8 }", "30 − 21 = 9"],
    ["simulate { replicates = 5 }", "needs a test plan"],
    ["stress { terms = 1 / stress }\n", "no stress level"],
    ["distribution { 3 ~ weibull }", "already"],
    ["fit { eta[1] = -1 }", "above 0"],
  ])("%j", (text, words) => {
    expect(errors(BASE + text)).toMatchObject([
      { line: text.startsWith("stress") ? 2 : 3, message: expect.stringContaining(words) },
    ]);
  });
});

describe("limits", () => {
  it.each([
    ["repeat counts", "scheme progressive { n = 30; m = 21; R = 0*1e12 }"],
    ["nesting", `report { x = ${"(".repeat(1e5)}1${")".repeat(1e5)} }`],
    ["long formulas", `report { x = ${"1+".repeat(1e5)}1 }`],
    ["replicates", "bootstrap { replicates = 1e9 }"],
    ["draws", "bayes { eta, beta ~ gamma(1, 1); draws = 1e6 }"],
    ["study size", "#".repeat(2e7)],
    ["units", "scheme type_1 { n = 1e15; T = 1 }"],
    [
      "grid cells",
      `scheme complete { n = 21 }\nsimulate { ${["eta[1]", "eta[2]", "beta[1]", "beta[2]"].map((key) => `vary[${key}] = 1, 2, 3, 4, 5, 6, 7, 8`).join("; ")} }`,
    ],
    [
      "names that double",
      `report {\n${Array.from({ length: 60 }, (_, i) => `a${i} = a${i + 1} + a${i + 1}`).join("\n")}\na60 = 1 }`,
    ],
    ["rows", `data {\ntime\n${"1\n".repeat(5.1e6)}}`],
  ])("refuses too much of: %s", (_, text) => {
    expect(errors(BASE + text)[0]).toMatchObject({ code: "limit" });
  });
});

describe("the formatter", () => {
  it("keeps comments, and aligns tables", () => {
    expect(
      format(
        "# top\n\n\ndistribution{a,b~weibull( beta=2 )   # why\n\n}\ndata {\ntime=days/7\ndays,cause\n# note\n1200,a\n7,b\n}\nscheme progressive{R=0*3 ,-1+2^ -1,\n4}",
      ),
    ).toBe(
      "# top\n\ndistribution { a, b ~ weibull(beta = 2)   # why\n}\ndata {\n  time = days/7\n  days, cause\n  # note\n  1200, a\n  7,    b\n}\nscheme progressive { R = 0*3, -1 + 2^-1,\n    4 }\n",
    );
  });

  it("leaves text with syntax errors alone", () => {
    expect(format("data { time = (")).toBeUndefined();
  });

  it("changes no example, and never what a study means", () => {
    const next = uniforms(9);
    for (const name of readdirSync("examples").filter((each) => each.endsWith(".crisk"))) {
      const text = readFileSync(`examples/${name}`, "utf8");
      const untidy = text.replace(/^ +|(?<=[=~,;]) (?=[^"\n]*$)/gm, () => " ".repeat(Math.floor(3 * next())));
      const meaning = (of) =>
        JSON.stringify([
          prepared(of).data?.rows.time,
          prepared(of).model?.parameters.map((each) => each.name),
          prepared(of).problems.errors,
        ]);
      expect([format(text), meaning(format(untidy)), format(format(untidy))]).toEqual([
        text,
        meaning(untidy),
        format(untidy),
      ]);
    }
  });
});

describe("fuzzing", () => {
  it.each(["study", "table", "workbook"])(
    "any change to a %s gives a result or a diagnostic",
    async (kind) => {
      const { accepted, refused } = await fuzz(kind, Number(process.env.CRISK_FUZZ ?? 1500));
      console.log(`${kind}: ${accepted} accepted, ${refused} refused`);
      expect(Math.min(accepted, refused)).toBeGreaterThan(0);
    },
    0,
  );
});
