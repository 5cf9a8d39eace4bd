import { describe, expect, it } from "vitest";
import { editSettingUse, useLevelFrom, useLine } from "../../server/src/language/use-level";
import { checkedStudy } from "../support/study";

const STUDY = "distribution { life ~ weibull }\ndata {\n  time, volts\n  9, 2\n  7, 2\n  3, 4\n}\n";

describe("setting the use level", () => {
  it.each([
    ["in the place that was left", `stress {\n  terms = log(volts)\n  ${useLine("volts")}\n}`],
    ["in a block on one line", "stress { terms = log(volts) }"],
    ["in a block with Windows line ends", "stress {\r\n  terms = log(volts)\r\n}"],
    ["past a comment that names the block", "# stress { }\nstress {  # mine\n  terms = log(volts)\n}"],
  ])("writes it %s", (_, block) => {
    const before = STUDY + block;
    const { span, text } = editSettingUse(before, "volts", 1.5);
    const { study, problems } = checkedStudy(before.slice(0, span.start) + text + before.slice(span.end));

    expect(problems.list).toEqual([]);
    expect([...study.stress.use]).toEqual([["volts", 1.5]]);
  });

  it.each(["", "3,3", "40 °C", "0x10", "Infinity", "1e999"])("takes no level from %j", (typed) => {
    expect(useLevelFrom(typed)).toBeUndefined();
  });
});
