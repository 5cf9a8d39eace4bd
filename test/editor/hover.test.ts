import { describe, expect, it } from "vitest";
import { hoverAt } from "../../server/src/editor/hover";
import { TOP_SETTINGS } from "../../server/src/language/check/top-settings";
import { editing, STUDY } from "../support/editor";
import { listed, checkedStudy } from "../support/study";

const { vocabulary } = checkedStudy("").tree;

function hover(marked, options?) {
  const { study, position } = editing(marked, options);
  return hoverAt(study, position)?.contents.value;
}

describe("hover", () => {
  it("explains every setting outside the blocks", () => {
    for (const { example, help } of TOP_SETTINGS.values()) expect(hover(`‸${example}`)).toContain(help);
  });

  it.each([...vocabulary])("explains the %s block and its every setting", (kind, block) => {
    expect(hover(`‸${kind} {}`)).toContain(block.help);
    for (const { example, help } of block.settings.values()) expect(hover(`${kind} {\n‸${example}\n}`)).toContain(help);
  });

  it("shows a family's formula", () => {
    expect(hover("distribution { life ~ wei‸bull }")).toContain("S(t) = exp(−(t/eta)^beta)");
  });

  it("shows a plan with its numbers, and how these data ended it", () => {
    const text = hover(`distribution { life ~ weibull }\nscheme hybr‸id_1 { n = 9; m = 4; T = 5 }\n${listed([1, 2])}`);
    expect(text).toMatch(/min\(X\(4\), 5\)[^]*stopped at T, time 5, with 2 failures and 7 units/);
  });

  it("counts a cause's failures", () => {
    expect(hover(STUDY.replace("wear", "‸wear"))).toContain("The data have 2 failures from it.");
  });

  it("gives an estimate with its recommended interval, and not its Wald one", () => {
    const estimates = {
      "lambda[wear]": { mle: 2, se: 1, intervals: { wald: [0, 4], profile: [1, 6] }, recommended: "profile" },
    };
    const text = hover(`${STUDY}report { x = ‸lambda[wear] }`, { estimates });
    expect(text).toMatch(/= 2\.0+ \(95% .* interval \D*1\.0+\D+6\.0+/);
  });

  it("says nothing of a name that only tells blocks apart", () => {
    expect(hover(`${STUDY}bayes wei‸bull {}`)).toBeUndefined();
  });
});
