// Writes a first study for a data file. Where the file leaves a real doubt, the study keeps it, and the checker asks.
import { listed } from "../language/problems";
import type { DataBlock } from "../language/study";
import { quoted, written } from "../language/syntax";
import { holdsDates, dateFrom } from "../data/columns/dates";
import { isEmptyMark, Unreadable } from "../data/formats/grid";
import { looksNumeric, type Table } from "../data/columns/header";
import { labelKey, Labels } from "../data/columns/labels";
import { tableFromBytes } from "../data/read";
import { columnName } from "../data/columns/roles";
import { bareWords, LOOKS_LIKE_STRESS, roleOf } from "../data/columns/synonyms";
import type { Drafted } from "../host/protocol";

const MOST_CAUSES = 6;
/** A cause with fewer failures than this cannot support a Weibull of its own. */
const FEWEST_ROWS = 3;

function distinct({ grid, body }: Table, column: number): { label: string; rows: number }[] {
  const found = new Map<string, { label: string; rows: number }>();
  for (const row of body.subarray(0, 200_000)) {
    const label = grid.cell(row, column);
    const key = labelKey(label);
    found.set(key, { label: found.get(key)?.label ?? label, rows: (found.get(key)?.rows ?? 0) + 1 });
  }
  return [...found.values()];
}

function causeLines(table: Table, column: number | undefined): { causes: string[]; lines: string[] } {
  const labels = new Labels(["life"], { codes: [] as DataBlock["codes"], open: 0 } as DataBlock);
  const all = column === undefined ? [] : distinct(table, column);
  const found = all
    .filter(({ label }) => labels.cause(label).kind === "refused" && !/ or |\|/i.test(label))
    .sort((a, b) => b.rows - a.rows);
  const named = found.filter(({ rows }) => rows >= FEWEST_ROWS).slice(0, MOST_CAUSES);
  const rare = found.filter((each) => !named.includes(each));
  const causes = named.map(({ label }) => label.replace(/^(\d+)\.0+$/, "$1"));
  if (named.length === 0 || (rare.length > 0 && rare.reduce((sum, { rows }) => sum + rows, 0) < FEWEST_ROWS)) {
    return {
      causes: ["life"],
      lines:
        found.length > 0 ? ["codes[life] = rest  # all modes pooled, since some have too few failures to fit"] : [],
    };
  }
  const pool = causes.some((name) => labelKey(name) === "other") ? "other_modes" : "other";
  return rare.length > 0
    ? { causes: [...causes, pool], lines: [`codes[${pool}] = rest  # the rarer modes, pooled`] }
    : { causes, lines: [] };
}

function timeLines(table: Table, free: readonly number[]): string[] {
  const { grid, body, headers } = table;
  const name = (c: number): string => columnName(headers[c]);
  const cells = (c: number): string[] => Array.from(body.subarray(0, 5000), (row) => grid.cell(row, c));
  const dated = free.filter((c) => holdsDates(table, c, false));
  if (dated.length >= 2) {
    const both = body.find((row) => dated.slice(0, 2).every((c) => !isEmptyMark(grid.cell(row, c)))) ?? 0;
    const gaps = (c: number): boolean => cells(c).some(isEmptyMark);
    const day = (c: number): number =>
      Math.max(...(["day_first", "month_first"] as const).map((order) => dateFrom(grid.cell(both, c), order)));
    const [start, end] = dated.slice(0, 2).sort((a, b) => Number(gaps(a)) - Number(gaps(b)) || day(a) - day(b));
    return [
      `time = ${name(end)} - ${name(start)}  # days`,
      ...(gaps(end)
        ? [`as_of = "${new Date().toISOString().slice(0, 10)}"  # today: change it to the day the data were taken`]
        : []),
    ];
  }
  const numeric = free.filter(
    (c) =>
      looksNumeric(cells(c).find((cell) => !isEmptyMark(cell)) ?? "") &&
      !/\b(id|no|number|serial|unit|row|index)\b/.test(bareWords(headers[c])),
  );
  const likely = numeric.find((c) => /time|hour|day|cycle|mile|km|age|life|operation/i.test(headers[c])) ?? numeric[0];
  return likely === undefined ? [] : [`time = ${name(likely)}  # a guess: check it`];
}

export function studyFromData(name: string, bytes: Uint8Array): Drafted {
  let table: Table;
  try {
    table = tableFromBytes(bytes);
  } catch (fault) {
    if (!(fault instanceof Unreadable)) throw fault;
    // The study names the file even so: its diagnostic then says how to settle the doubt.
    return fault.code === "ambiguous"
      ? { text: `distribution {\n  life ~ weibull\n}\n\ndata {\n  file = ${quoted(name)}\n}\n` }
      : { refusal: fault.message.replace("\n", " ") };
  }
  const { headers } = table;
  const columns = headers.flatMap((header, c) => (header === "" ? [] : [c]));
  const withRole = (role: string): number | undefined => columns.find((c) => roleOf(headers[c]) === role);
  const { causes, lines } = causeLines(
    table,
    columns.find((c) => bareWords(headers[c]) === "cause") ?? withRole("cause"),
  );
  const time =
    withRole("time") === undefined
      ? timeLines(
          table,
          columns.filter((c) => !roleOf(headers[c])),
        )
      : [];
  const stress = columns.find((c) => LOOKS_LIKE_STRESS.test(bareWords(headers[c])));
  const term = stress === undefined ? "" : roleOf(headers[stress]) ? "stress" : columnName(headers[stress]);
  const oneLine = (text: string): string => text.replace(/\s+/g, " ");
  return {
    text: [
      `title = ${quoted(oneLine(name.replace(/^.*[\\/]|\.\w+$/g, "")))}`,
      "",
      "distribution {",
      `  ${causes.map(oneLine).map(written).join(", ")} ~ weibull`,
      "}",
      "",
      `# The columns are ${oneLine(
        listed(
          columns.map((c) => headers[c]),
          12,
        ),
      )}.`,
      "data {",
      ...[`file = ${quoted(name)}`, ...time, ...lines].map((line) => `  ${line.replace(/[\r\n]+/g, " ")}`),
      "}",
      "",
      ...(term
        ? [
            "# To let life depend on the stress, remove the # signs and set its value in use.",
            "# stress {",
            `#   terms = log(${oneLine(term)})`,
            `#   use[${oneLine(term)}] = 1`,
            "# }",
            "",
          ]
        : []),
    ].join("\n"),
  };
}
