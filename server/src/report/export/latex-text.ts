// Any text as LaTeX that every engine compiles, and in which nothing of a user's is a command.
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
    "\u0323": "d",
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
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "≈": "$\\approx$",
  "±": "$\\pm$",
  "·": "$\\cdot$",
  "²": "$^2$",
  "³": "$^3$",
  "‘": "{`}",
  "’": "'",
  "“": "{``}",
  "”": "''",
  "\u00a0": "~",
  "°": "$^\\circ$",
  µ: "$\\mu$",
  "…": "\\dots{}",
  ß: "\\ss{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  œ: "\\oe{}",
  Œ: "\\OE{}",
  ı: "\\i{}",
  ł: "\\l{}",
  Ł: "\\L{}",
  // LaTeX has no command for omicron.
  "\u03bf": "o",
};

const COMMANDS = new Map(Object.entries(SIGNS));
for (const [letter, name] of Object.entries(GREEK)) COMMANDS.set(letter, `$\\${name}$`);

/** The letters that LaTeX has a command for, by that command's name. */
export const GREEK_NAMES: ReadonlySet<string> = new Set([...Object.values(GREEK), "epsilon", "phi"]);

/** Its first argument is a text as it was written, and its second what pdflatex can print instead. */
export const OTHER_SCRIPT = "\\unicodetext";

/** A Greek word, or any one character with its combining marks. A lone Greek letter is a symbol. */
const PIECE = /(?:\p{Script=Greek}\p{M}*){2,}|\P{M}\p{M}*|\p{M}+/gu;
const ACCENTED = /^([A-Za-z])(\p{M})$/u;
const PRINTABLE_ASCII = /^[ -~]$/;
/** Those that change the direction of writing, and halves of a character. */
const UNPRINTABLE = /[\u202a-\u202e\u2066-\u2069\p{Cs}]/gu;

export function latexText(text: string): string {
  const pieces = oneLine(text).replace(UNPRINTABLE, "").normalize("NFC").match(PIECE) ?? [];
  let latex = "";
  let foreign = "";
  for (const piece of pieces) {
    const command = commandFor(piece);
    if (command === undefined) {
      foreign += piece;
    } else {
      latex += inOtherScript(foreign) + command;
      foreign = "";
    }
  }
  return latex + inOtherScript(foreign);
}

/** Nothing for a piece that pdflatex has no glyph for. */
function commandFor(piece: string): string | undefined {
  const command = COMMANDS.get(piece);
  if (command) return command;
  if (PRINTABLE_ASCII.test(piece)) return piece;

  const [, letter, mark] = ACCENTED.exec(piece.normalize("NFD")) ?? [];
  const accent = ACCENTS.get(mark);
  return accent && `\\${accent}{${letter}}`;
}

function inOtherScript(text: string): string {
  if (text === "") return "";

  // A sign of LaTeX's own comes here only under a combining mark.
  const asWritten = text.replace(/[ -~]/g, (character) => commandFor(character) ?? "");
  const standIn = [...text].map(standInFor).join("");
  return `${OTHER_SCRIPT}{${asWritten}}{${standIn}}`;
}

/** The letter without its marks if LaTeX has that, or else the code point. A line may break after one. */
function standInFor(character: string): string {
  const [letter] = character.normalize("NFD");
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return commandFor(letter) ?? `(U+${hex.padStart(4, "0")})\\allowbreak{}`;
}
