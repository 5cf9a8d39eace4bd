// Advice for names that analysts bring from papers and other tools, where the nearest spelling would mislead.

const HINTS: [what: RegExp, name: RegExp, advice: string][] = [
  [
    /^setting in family/,
    /^(pdf|density|f|hazard)$/i,
    "A family is defined by its survival, cdf or cumulative_hazard. The density follows from that.",
  ],
  [/^setting in scheme/, /^r$/, "The number of failures is m. R lists the withdrawals of a progressive plan."],
  [/^scheme type/, /ii$/i, "Types are numbered with digits: type_2, hybrid_2."],
  [
    /^family/,
    /3|three/,
    "No family has a threshold. exponentiated_weibull and burr_12 add a third parameter for shape.",
  ],
  [/^parameter of this family/, /^e$/, "Write exp(x) for e to the power x."],
  [/^function/, /^ln$/, "The natural logarithm is log(x)."],
];

export const hintFor = (what: string, name: string): string | undefined =>
  HINTS.find(([where, word]) => where.test(what) && word.test(name))?.[2];
