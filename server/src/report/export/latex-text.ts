// Any text as plain ASCII that any LaTeX compiles, and in which nothing of a user's is a command.
import { oneLine } from "./one-line";

/** The command for each combining mark. */
const ACCENTS = new Map(
  Object.entries({
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0304": "=",
    "\u0306": "u",
    "\u0307": ".",
    "\u0308": '"',
    "\u030a": "r",
    "\u030b": "H",
    "\u030c": "v",
    "\u0327": "c",
  }),
);

const GREEK = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  ε: "varepsilon",
  ζ: "zeta",
  η: "eta",
  θ: "theta",
  ι: "iota",
  κ: "kappa",
  λ: "lambda",
  μ: "mu",
  ν: "nu",
  ξ: "xi",
  π: "pi",
  ρ: "rho",
  ς: "varsigma",
  σ: "sigma",
  τ: "tau",
  υ: "upsilon",
  φ: "varphi",
  χ: "chi",
  ψ: "psi",
  ω: "omega",
  Γ: "Gamma",
  Δ: "Delta",
  Θ: "Theta",
  Λ: "Lambda",
  Ξ: "Xi",
  Π: "Pi",
  Σ: "Sigma",
  Φ: "Phi",
  Ψ: "Psi",
  Ω: "Omega",
};

const SIGNS = {
  "#": "\\#",
  $: "\\$",
  "%": "\\%",
  "&": "\\&",
  _: "\\_",
  "{": "\\{",
  "}": "\\}",
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "$\\sim$",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  '"': "''",
  "`": "{`}",
  "−": "$-$",
  "–": "--",
  "—": "---",
  "∞": "$\\infty$",
  "×": "$\\times$",
  "→": "$\\to$",
  "°": "$^\\circ$",
  µ: "$\\mu$",
  "…": "\\dots{}",
  ß: "\\ss{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  ł: "\\l{}",
  Ł: "\\L{}",
  // LaTeX has no command for omicron.
  "\u03bf": "o",
};

const COMMANDS = new Map(Object.entries(SIGNS));
for (const [letter, name] of Object.entries(GREEK)) COMMANDS.set(letter, `$\\${name}$`);

/** A Latin letter with a combining mark, or any one character. */
const CHARACTER = /([A-Za-z])(\p{M})|[^]/gu;
const PRINTABLE_ASCII = /[ -~]/;

export function latexText(text: string): string {
  const decomposed = oneLine(text).normalize("NFD");
  return decomposed.replace(CHARACTER, (character, letter?: string, mark?: string) =>
    letter && mark ? accented(letter, mark) : spelled(character),
  );
}

function accented(letter: string, mark: string): string {
  const command = ACCENTS.get(mark);
  return command ? `\\${command}{${letter}}` : letter;
}

/** A character that LaTeX has no command for is written as its code point. */
function spelled(character: string): string {
  const command = COMMANDS.get(character);
  if (command) return command;
  if (PRINTABLE_ASCII.test(character)) return character;

  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `(U+${hex.padStart(4, "0")})`;
}
