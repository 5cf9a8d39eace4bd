// Asks the calculator in this process, from the sources.
import { expect } from "vitest";
import { Calculator } from "../../server/src/analyses/calculator";
import type { Calculation, Depth, Question, Sheet } from "../../server/src/analyses/calculator/sheet";
import { fitOf } from "../../server/src/run/analyse";
import { Pool } from "../../server/src/run/pool";
import { PoolRunner } from "../../server/src/run/runner";
import { APPLIANCES, checkedStudy, errors, listed, table } from "./study";

export const TWO_WEIBULLS = `distribution { 1, 2 ~ weibull }\n${listed(APPLIANCES)}\n`;

/** Simulated. */
const VOLTAGE_ROWS = [
  ...[410, 620, 790, 960, 1180, 1530].map((hours) => [hours, 10]),
  ...[52, 81, 97, 124, 150, 198].map((hours) => [hours, 20]),
];
export const VOLTAGE_DATA = table([["time", "volts"], ...VOLTAGE_ROWS]);

export function voltageTest(stress: string, family = "weibull"): string {
  return `distribution { life ~ ${family} }\n${VOLTAGE_DATA}\nstress { ${stress} }\n`;
}

/** Every reply in turn, until there is no more to come. */
export async function repliesTo(
  text: string,
  question: Partial<Question> = {},
  isCalibrated = false,
): Promise<Calculation[]> {
  expect(errors(text, {})).toEqual([]);
  const checked = checkedStudy(text);
  const calculator = new Calculator(checked, fitOf(checked));
  const runner = new PoolRunner(new Pool(1));

  const replies: Calculation[] = [];
  let depth: Depth | undefined = "answers";
  while (depth) {
    const reply = await calculator.calculate({ question, depth, isCalibrated }, runner);
    replies.push(reply);
    depth = "refusal" in reply ? undefined : reply.next;
  }
  return replies;
}

export async function sheetOf(text: string, question: Partial<Question> = {}, isCalibrated = false): Promise<Sheet> {
  const reply = (await repliesTo(text, question, isCalibrated)).at(-1);
  if ("refusal" in reply) throw new Error(reply.refusal);
  return reply;
}

export const wordsOf = ({ remarks }: Pick<Sheet, "remarks">): string =>
  remarks.map(({ message }) => message).join("\n");
