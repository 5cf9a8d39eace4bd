// Writes a first study for a data file. Where the file leaves a real doubt, the study keeps it, and the checker asks.
import { columnName } from "../../data/columns/names";
import { bareWords, LOOKS_LIKE_STRESS, roleOf } from "../../data/columns/synonyms";
import { Unreadable } from "../../data/faults";
import type { Table } from "../../data/formats/table";
import { tableFromBytes } from "../../data/read";
import { quoted, written } from "../../language/syntax";
import { listed } from "../../language/wording";
import { draftCauses } from "./causes";
import type { Drafted } from "./drafted";
import { draftTime } from "./time";

const MOST_COLUMNS_LISTED = 12;

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}

function block(kind: string, lines: readonly string[]): string[] {
  const body = lines.map((line) => `  ${line.replace(/[\r\n]+/g, " ")}`);
  return [`${kind} {`, ...body, "}"];
}

/** Each section is some lines. A blank line comes between two. */
function studyText(sections: readonly string[][]): string {
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

/** In comments, since only the analyst knows the stress in use. */
function stressSection(headers: readonly string[]): string[] {
  const header = headers.find((each) => LOOKS_LIKE_STRESS.test(bareWords(each)));
  if (header === undefined) return [];

  const variable = roleOf(header) ? "stress" : oneLine(columnName(header));
  const lines = [
    "To let life depend on the stress, remove the # signs and set its value in use.",
    ...block("stress", [`terms = log(${variable})`, `use[${variable}] = 1`]),
  ];
  return lines.map((line) => `# ${line}`);
}

function studyForTable(file: string, table: Table): string {
  const headers = table.headers.filter((header) => header !== "");
  const title = oneLine(file.replace(/^.*[\\/]|\.\w+$/g, ""));
  const causes = draftCauses(table);
  const causeList = causes.names.map((name) => written(oneLine(name))).join(", ");

  return studyText([
    [`title = ${quoted(title)}`],
    block("distribution", [`${causeList} ~ weibull`]),
    [
      `# The columns are ${oneLine(listed(headers, MOST_COLUMNS_LISTED))}.`,
      ...block("data", [`file = ${quoted(file)}`, ...draftTime(table), ...causes.lines]),
    ],
    stressSection(headers),
  ]);
}

/** For a file that can be read in several ways. The study's diagnostic then says how to settle the doubt. */
function bareStudy(file: string): string {
  return `distribution {\n  life ~ weibull\n}\n\ndata {\n  file = ${quoted(file)}\n}\n`;
}

export function studyFromData(file: string, bytes: Uint8Array): Drafted {
  let table: Table;
  try {
    table = tableFromBytes(bytes);
  } catch (fault) {
    if (!(fault instanceof Unreadable)) throw fault;
    return fault.code === "ambiguous" ? { text: bareStudy(file) } : { refusal: fault.message.replace("\n", " ") };
  }
  return { text: studyForTable(file, table) };
}
