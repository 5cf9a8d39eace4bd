import { describe, expect, it } from "vitest";
import { quickFixes } from "../../../../server/src/editor/quick-fixes";
import { editSettingUse } from "../../../../server/src/language/use-level";
import { editing, URI } from "../../../support/editor";
import { expectNear, run } from "../../../support/study";

const STUDY = 'distribution { life ~ exponential }\ndata { ‸file = "d.csv" }\nreport { }\n';

/** The mean lives are 400 at the lower level and 100 at the higher. */
function offered(header, [low, high]) {
  const files = { "d.csv": `time,${header}\n300,${low}\n500,${low}\n50,${high}\n150,${high}` };
  const { study, position, edited } = editing(STUDY, { files });
  const fixes = quickFixes(study, [], { start: position, end: position });
  return { files, fixes, first: edited(fixes[0].edit.changes[URI]) };
}

async function meanLifeInUse(header, levels, use) {
  const { files, first } = offered(header, levels);
  const { span, text } = editSettingUse(first, header, use);
  const answered = first.slice(0, span.start) + text + first.slice(span.end);
  const { estimates } = await run(answered.replace("report { }", "report { life = mean_life() }"), files);
  return estimates.life.mle;
}

/** Arrhenius through both levels: the log of life is linear in 1 / kelvin. */
const ARRHENIUS_AT_40 = 400 * 4 ** ((1 / 313.15 - 1 / 373.15) / (1 / 373.15 - 1 / 423.15));

describe("the first fix for an unused stress", () => {
  it.each([
    ["Temp (°C)", [100, 150], 40],
    ["Temp (K)", [373.15, 423.15], 313.15],
    ["Temp (°F)", [212, 302], 104],
  ])("is Arrhenius in the unit of %s", async (header, levels, use) => {
    expectNear(await meanLifeInUse(header, levels, use), ARRHENIUS_AT_40, 1e-5);
  });

  it.each(["Volts", "Load (kN)"])("is a power law for %s", async (header) => {
    expectNear(await meanLifeInUse(header, [2, 4], 1), 1600, 1e-5);
  });

  it("asks for the use level, and sets none", () => {
    const { fixes, first } = offered("Volts", [2, 4]);
    expect(fixes[0].command).toMatchObject({ command: "crisk.askUseLevel", arguments: [URI, ["Volts"]] });
    expect(first).not.toMatch(/^\s*use\[/m);
  });
});

it("offers each scale for a temperature with no unit, and the ways to do without a relation", () => {
  expect(offered("Temp", [100, 150]).fixes.map(({ title }) => title)).toEqual([
    "Let life depend on Temp: Arrhenius, in °C",
    "Let life depend on Temp: Arrhenius, in kelvin",
    "Let life depend on Temp: Arrhenius, in °F",
    "Fit each level of Temp its own scale, with no relation",
    'Add keep[Temp] = "100": leaves out 2 rows',
    'Add keep[Temp] = "150": leaves out 2 rows',
    "Add ignore = Temp: its levels stay pooled",
  ]);
});
