// What LaTeX needs for text in scripts that pdflatex has no font for.
import { OTHER_SCRIPT } from "./latex-text";

/** Common fonts of Linux, Windows and macOS. The first that is installed and has a text's first letter sets it. */
const FONTS = [
  "DejaVu Serif",
  "Times New Roman",
  "Noto Serif CJK SC",
  "Noto Sans CJK SC",
  "WenQuanYi Micro Hei",
  "SimSun",
  "Malgun Gothic",
  "Songti SC",
  "AppleMyungjo",
  "DejaVu Sans",
  "Nirmala UI",
  "Arial Unicode MS",
];

const ADVICE = "needs xelatex or lualatex, and a font that has its letters; pdflatex prints code points";

export const hasOtherScript = (latex: string): boolean => latex.includes(`${OTHER_SCRIPT}{`);

/** For a table in someone's own paper, which may define the command first, to choose a font. */
export const TABLE_FONT_LINES = [
  `% The text in ${OTHER_SCRIPT} ${ADVICE}.`,
  String.raw`\providecommand{${OTHER_SCRIPT}}[2]{\ifdefined\Umathchar#1\else#2\fi}`,
];

export const DOCUMENT_FONT_LINES = [
  `% The text in ${OTHER_SCRIPT} ${ADVICE}.`,
  String.raw`\ifdefined\Umathchar`,
  String.raw`  \usepackage{fontspec}`,
  String.raw`  \def\firstletter#1#2\relax{\number${"`"}#1 }`,
  String.raw`  \newcommand{\orfont}[2]{\iffontchar\font\firstletter#2\relax\relax\else`,
  String.raw`    \IfFontExistsTF{#1}{\fontspec{#1}}{}\fi}`,
  String.raw`  \DeclareRobustCommand{${OTHER_SCRIPT}}[2]{{%`,
  ...FONTS.map((font) => String.raw`    \orfont{${font}}{#1}%`),
  String.raw`    \iffontchar\font\firstletter#1\relax\relax#1\else\normalfont#2\fi}}`,
  String.raw`\else`,
  String.raw`  \typeout{Some text ${ADVICE}.}`,
  String.raw`  \DeclareRobustCommand{${OTHER_SCRIPT}}[2]{#2}`,
  String.raw`\fi`,
];
