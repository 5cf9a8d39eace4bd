// The model in a short sentence, and what it takes on trust.
import type { Outcome, StudySummary } from "../../api/results";
import { listed } from "../../language/wording";

/** Family names are lower case in a study, but these words are people's. */
const SURNAMES = /\b(weibull|gompertz|lomax|burr|birnbaum|saunders|nadarajah|haghighi)\b/g;

function familyWords({ family, formula }: StudySummary["causes"][number]): string {
  if (formula) return family;
  return family.replaceAll("_", " ").replace(SURNAMES, (name) => name[0].toUpperCase() + name.slice(1));
}

export function modelWords({ causes, shared, stress }: StudySummary): string {
  const families = [...new Set(causes.map(familyWords))];
  const forEach = families.length === 1 && causes.length > 1 ? " for each cause" : "";
  const sharing = shared.length > 0 ? `, with ${listed(shared)} shared` : "";
  return `The model is ${listed(families)}${forEach}${sharing}${stress ? `; ${stress}` : ""}.`;
}

/** An `as_of` is told even once it is no longer marked as a guess: every survivor's age rests on it. */
export function assumptionsOf({ data }: Outcome, { as_of = [], copula }: StudySummary): string[] {
  const guesses = data?.read.flatMap((reading) => reading.guesses ?? []) ?? [];
  const dates = as_of.filter((date) => !guesses.some((guess) => guess.includes(date)));
  const assumptions = [...guesses, ...dates.map((date) => `Units with no end date were still running on ${date}.`)];
  if (copula) assumptions.push(`The causes depend on each other through a ${copula} copula.`);
  return assumptions;
}
