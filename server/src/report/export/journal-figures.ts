// An export's figures at the widths of a journal's columns, singly and as lettered panels.
import type { Figure } from "../document";
import { choicesOf } from "../figure-choices";
import { figureSvg, panelSvg } from "./svg";

const WIDTHS = ["one-column", "two-column"] as const;
/** More would not fit on a page. */
const MOST_ON_A_PAGE = { "one-column": 3, "two-column": 6 };
const IN_OVERVIEW = 4;

/** No figure's id has a dot, so a panel's name is never a figure's. */
export function* journalFiles(figures: readonly Figure[]): Generator<[path: string, content: string]> {
  const panels = panelsOf(figures);
  for (const width of WIDTHS) {
    for (const figure of figures) yield [`journal/${width}/${figure.id}.svg`, figureSvg(figure, width)];
    for (const [name, members] of panels) {
      yield [`journal/${width}/${name}.panel.svg`, panelSvg(members.slice(0, MOST_ON_A_PAGE[width]), width)];
    }
  }
}

/** A `choice.of` may hold a user's word, so it is made safe as a file name. */
const kindName = ([first]: readonly Figure[]): string =>
  (first.choice?.of ?? first.id).toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, "-");

/** An overview, from the lead figure on; then each kind that comes for several causes, levels or quantities. */
function panelsOf(figures: readonly Figure[]): [name: string, members: Figure[]][] {
  const cards = choicesOf(figures).map((card) => card.figures);
  const firsts = cards.map(([first]) => first);
  const lead = figures.find(({ isLead }) => isLead) ?? firsts[0];
  const overview = [...new Set([lead, ...firsts])].slice(0, IN_OVERVIEW);

  const kinds = cards.map((members): [string, Figure[]] => [kindName(members), members]);
  const panels: [string, Figure[]][] = [["overview", overview], ...kinds];
  return panels.filter(([, members]) => members.length > 1);
}
