// Failures at time 0, which only a cause with units that are dead on arrival can have.
import type { Fix } from "../language/fixes";
import { usesCombinator, type Cause } from "../language/study";
import { written } from "../language/syntax";
import { badRow, type Refusal } from "./faults";

/** Nothing if the study allows a failure at time 0 from one of this set of causes. */
export function refuseAtZero(set: number, causes: readonly Cause[]): Refusal | undefined {
  const candidates = causes.filter((_, j) => (set >> j) & 1);
  if (candidates.some(({ family }) => usesCombinator(family, "dead_on_arrival"))) return undefined;

  const [{ name, family }] = candidates;
  const message =
    `A failure at time 0 has no place in a ${family.name} life.\n` +
    `If these units were dead on arrival, write ${written(name)} ~ dead_on_arrival(${family.name}). ` +
    "Otherwise give the age by which they had failed, as an interval from 0; " +
    "or, if 0 stands for no failure, the age that they reached, like 1200+.";
  return { ...badRow(message), fixes: candidates.map((cause) => allowing(cause, causes)) };
}

/** Causes that are named on one line share the family that it gives. */
function allowing({ familySpan: { start, end } }: Cause, causes: readonly Cause[]): Fix {
  const names = causes.filter(({ familySpan }) => familySpan.start === start).map(({ name }) => written(name));
  return {
    title: `Let ${names.join(" and ")} have units that are dead on arrival`,
    edits: [
      { span: { start, end: start }, text: "dead_on_arrival(" },
      { span: { start: end, end }, text: ")" },
    ],
  };
}
