// The language's names for families, copulas and plans, as prose spells them.

/** Family names are lower case in a study, but these words are people's. */
const SURNAMES = /\b(weibull|gompertz|lomax|burr|birnbaum|saunders|nadarajah|haghighi|pareto|clayton|gumbel|frank)\b/g;
const TWO_SURNAMES = /(?<=Birnbaum|Nadarajah) /;

export function familyInWords(family: string): string {
  const words = family.replaceAll("_", " ").replace(SURNAMES, (name) => name[0].toUpperCase() + name.slice(1));
  return words.replace(TWO_SURNAMES, "–").replace("Burr 12", "Burr XII");
}

/** As in "progressive type-II hybrid". */
export function planInWords(type: string): string {
  const kind = (digit: string): string => `type-${"I".repeat(Number(digit))}`;
  return type
    .replace(/hybrid_([12])$/, (_, digit: string) => `${kind(digit)} hybrid`)
    .replace(/^type_([12])$/, (_, digit: string) => kind(digit))
    .replaceAll("_", " ");
}
