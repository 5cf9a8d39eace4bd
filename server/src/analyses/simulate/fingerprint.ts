// A name for a study's text and data together, by which saved work is matched to its study.
import type { Rows } from "../../data/rows";
import { bytesOf, digestOf } from "./bytes";

interface TextAndData {
  tree: { text: string };
  data?: { rows: Rows };
}

function columnBytes(rows: Rows): Buffer[] {
  const columns = [rows.time, rows.after, rows.entry, rows.count, rows.causes, rows.level];
  if (rows.weight) columns.push(rows.weight);
  return columns.map((column) => bytesOf(column.subarray(0, rows.length)));
}

/** A byte-order mark and the kind of line ending make no difference. */
export function fingerprint({ tree, data }: TextAndData): string {
  const text = tree.text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const columns = data ? columnBytes(data.rows) : [];
  return digestOf([text, ...columns]).toString("hex");
}
