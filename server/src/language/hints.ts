// Advice for names that analysts bring from papers and other tools, where the nearest spelling would mislead.

interface Hint {
  /** The kind of name, as in "There is no family called …". */
  what: RegExp;
  name: RegExp;
  advice: string;
  /** Our name, where it can simply take the place of theirs. */
  meant?: string;
}

const CONFIDENCE = /^(confidence|conf|ci|cl)(_?(level|interval))?$/i;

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
    name: /^weibull_?3p?$|^(3p|three_?p\w*)_?weibull$/i,
    advice: "The three-parameter Weibull is shifted(weibull).",
    meant: "shifted(weibull)",
  },
  { what: /^family/, name: /3|three/, advice: "Any family takes a threshold: shifted(weibull), shifted(lognormal)." },
  { what: /^family/, name: /^mixed/i, advice: "A mixed population is written like mixture(weibull, weibull)." },
  {
    what: /^family/,
    name: /^(lfp|cure|defective(_?sub.*)?|ds)$|_(ds|lfp)$/i,
    advice: "A population in which only some units can fail is written like limited(weibull).",
  },
  { what: /^family/, name: /^(doa|zero_?inflated.*)$|_zi$/i, advice: "Write it like dead_on_arrival(weibull)." },
  {
    what: /^family/,
    name: /^(gumbel|sev|lev|extreme_value)$/i,
    advice: "There are two: smallest_extreme_value (SEV) and largest_extreme_value (LEV).",
  },
  { what: /^family/, name: /^gauss(ian)?$/i, advice: "The Gaussian is called normal.", meant: "normal" },
  { what: /^parameter of this family/, name: /^e$/, advice: "Write exp(x) for e to the power x." },
  { what: /^function/, name: /^ln$/, advice: "The natural logarithm is log(x).", meant: "log" },
  {
    what: /^setting outside/,
    name: CONFIDENCE,
    advice: "The confidence level is set like level = 90%.",
    meant: "level",
  },
  {
    what: /^(setting|parameter$|argument)/,
    name: CONFIDENCE,
    advice: "One confidence level holds for the whole study. Write it outside any block, like level = 90%.",
  },
  {
    what: /^setting outside/,
    name: /^(alpha|significance)$/i,
    advice: "Give the confidence level, which is 1 − alpha: level = 95%.",
  },
  {
    what: /^setting outside/,
    name: /^(sides|sided|one_sided|tails?)$/i,
    advice: "For one-sided intervals, write bounds = lower, upper or conservative.",
  },
  {
    what: /^setting outside/,
    name: /^(precision|sig_?figs|significant_(figures|digits))$/i,
    advice: "Significant figures are set like digits = 3.",
    meant: "digits",
  },
  {
    what: /^setting (outside|in fit)/,
    name: /^(mt[tb]f|mean_life|failure_rate|reliability|[bl]\d\d?)$/i,
    advice: "Ask for it in a report block: report { b10 = quantile(10%); mttf = mean_life(); rate = hazard(1000) }.",
  },
  {
    what: /^setting in stress/,
    name: /^(e_?a|energy)$/i,
    advice: "A known activation energy is set in eV, like activation_energy = 0.7.",
    meant: "activation_energy",
  },
];

export function hintFor(what: string, name: string): Hint | undefined {
  return HINTS.find((hint) => hint.what.test(what) && hint.name.test(name));
}

/** For a list of numbers where a setting takes one. */
export function hintForSeveral(setting: string): string {
  return `To try several, write vary[${setting}] = … in a simulate block.`;
}
