// What giving a column a role would do to the rows, in words for a quick fix.
import type { DataBlock, Role } from "../../language/study";
import { counted, listed, shorten } from "../../language/wording";
import type { Choice } from "../faults";
import type { Table } from "../formats/table";
import { labelColumn } from "./label-column";
import { columnName } from "./names";
import { roleOf, survivorWordsUnder } from "./synonyms";

const EFFECTS: Record<Role, string> = {
  time: "its values become the units' ages",
  cause: "its labels name the causes of failures, and may mark survivors",
  status: "its labels say which units are failures and which survivors",
  count: "each row stands for that many units",
  after: "each failure lies between that age and the time",
  entry: "each unit was watched only from that age",
  stress: "its values are the stress levels",
  weight: "it multiplies each row's log-likelihood, and counts no units",
  tested: "it counts each row's units",
  failed: "it counts each row's failures",
  removed: "it counts the units taken off unfailed",
  lot: "rows with one label are about the same units",
  shipped: "it counts each row's units",
  period: "it says when each row was shipped",
};

const LABELS_SHOWN = 4;
const LONGEST_LABEL = 20;

export function ignoring(header: string, effect = "the rows are read without it"): Choice {
  return { setting: `ignore = ${columnName(header)}`, effect };
}

export function roleChoice(role: Role, header: string): Choice {
  return { setting: `${role} = ${columnName(header)}`, effect: EFFECTS[role] };
}

interface Candidate {
  header: string;
  labels: string[];
  /** The rows whose label is a word for a survivor. */
  survivors: number;
}

function candidateAt(table: Table, column: number): Candidate {
  const { labels, indices } = labelColumn(table, column);
  const isSurvivor = labels.map(survivorWordsUnder(table.headers[column]));
  const survivors = indices.reduce((sum, label) => sum + Number(isSurvivor[label]), 0);
  return { header: table.headers[column], labels, survivors };
}

/** One for each of the columns that could fill a role. The one that marks most survivors comes first. */
export function rivalChoices(role: Role, columns: readonly number[], table: Table, block: DataBlock): Choice[] {
  if (role !== "cause" && role !== "status") return columns.map((column) => roleChoice(role, table.headers[column]));

  const candidates = columns.map((column) => candidateAt(table, column)).sort((a, b) => b.survivors - a.survivors);
  const [best] = candidates;
  const hasStatus = block.roles.has("status") || table.headers.some((header) => roleOf(header) === "status");

  return candidates.map(({ header, labels, survivors }) => {
    const { setting, effect } = roleChoice(role, header);
    if (survivors > 0) return { setting, effect: `survivors on ${counted(survivors, "row")}` };
    if ((role === "status" || !hasStatus) && best.survivors > 0) {
      const marked = `${columnName(best.header)} marks on ${counted(best.survivors, "row")}`;
      return { setting, effect: `the survivors that ${marked} may become failures` };
    }

    const shown = labels.slice(0, LABELS_SHOWN).map((label) => shorten(label, LONGEST_LABEL) || "empty");
    return { setting, effect: `${effect} (${listed(shown)}${labels.length > LABELS_SHOWN ? ", among others" : ""})` };
  });
}
