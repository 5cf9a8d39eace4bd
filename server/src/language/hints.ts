// Advice for names that analysts bring from papers and other tools, where the nearest spelling would mislead.

interface Hint {
  /** The kind of name, as in "There is no family called …". */
  what: RegExp;
  name: RegExp;
  advice: string;
}

const HINTS: Hint[] = [
  {
    what: /^setting in family/,
    name: /^(pdf|density|f|hazard)$/i,
    advice: "A family is defined by its survival, cdf or cumulative_hazard. The density follows from that.",
  },
  {
    what: /^setting in scheme/,
    name: /^r$/,
    advice: "The number of failures is m. R lists the withdrawals of a progressive plan.",
  },
  { what: /^scheme type/, name: /ii$/i, advice: "Types are numbered with digits: type_2, hybrid_2." },
  {
    what: /^family/,
    name: /3|three/,
    advice: "No family has a threshold. exponentiated_weibull and burr_12 add a third parameter for shape.",
  },
  { what: /^parameter of this family/, name: /^e$/, advice: "Write exp(x) for e to the power x." },
  { what: /^function/, name: /^ln$/, advice: "The natural logarithm is log(x)." },
];

export function hintFor(what: string, name: string): string | undefined {
  return HINTS.find((hint) => hint.what.test(what) && hint.name.test(name))?.advice;
}

/** For a list of numbers where a setting takes one. */
export function hintForSeveral(setting: string): string {
  return `To try several, write vary[${setting}] = … in a simulate block.`;
}
