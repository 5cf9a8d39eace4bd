// Finds a number such as 1,050 or 12,5 in a list, where its comma makes it two.
import { textOf, type Span } from "../positions";
import type { Problems } from "../problems";
import { spanning, type Expr } from "../syntax";

const TIGHT_PAIR = /^\d+,\d+$/;
const SPACED_PAIR = /, +\d/;
/** Nobody writes fifty as 050. */
const LEADING_ZERO = /,0\d/;
const THOUSANDS = /,\d{3}$/;

/** Two numbers next to each other in a list, as typed. */
interface Pair {
  span: Span;
  text: string;
}

export function checkSplitNumbers(list: readonly Expr[], text: string, problems: Problems): void {
  const pairs = pairsIn(list, text);
  const tight = pairs.filter((pair) => TIGHT_PAIR.test(pair.text));

  const certain = tight.find((pair) => LEADING_ZERO.test(pair.text));
  if (certain) {
    problems.error("split-number", certain.span, messageFor(certain));
    return;
  }

  // A tight comma says nothing in a list that has no other kind.
  if (!pairs.some((pair) => SPACED_PAIR.test(pair.text))) return;

  // With decimal commas, every other comma is tight.
  const mostAreTight = 2 * tight.length > pairs.length;
  const likely = tight.find((pair) => mostAreTight || THOUSANDS.test(pair.text));
  if (likely) problems.warn("split-number", likely.span, messageFor(likely));
}

function pairsIn(list: readonly Expr[], text: string): Pair[] {
  const pairs: Pair[] = [];
  for (let index = 1; index < list.length; index++) {
    if (list[index - 1].kind !== "number" || list[index].kind !== "number") continue;
    const span = spanning([list[index - 1], list[index]]);
    pairs.push({ span, text: textOf(text, span) });
  }
  return pairs;
}

function messageFor({ text }: Pair): string {
  return (
    `${text} is two numbers here.\n` +
    "In a list, numbers have a decimal point and no separators. If two are meant, put a space after the comma."
  );
}
