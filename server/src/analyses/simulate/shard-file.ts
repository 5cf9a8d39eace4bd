// The format of a shard file: one line of JSON, the records as little-endian doubles, and a SHA-256 of both.
import type { Shard, ShardStamp } from "../long-runs";
import { bytesOf, DIGEST_BYTES, digestOf } from "./bytes";
import { widthOf, type CellRecords } from "./record-layout";

export interface ShardHeader extends ShardStamp {
  kind: "crisk-shard";
  format: number;
  cells: Omit<CellRecords, "records">[];
}

export interface ShardFile {
  name: string;
  bytes: Uint8Array;
}

export interface OpenShard {
  name: string;
  header: ShardHeader;
  /** The bytes of each cell's records. */
  cells: Uint8Array[];
}

export interface UnreadableShard {
  name: string;
  fault: string;
}

const SHARD_FORMAT = 1;
/** A file of any format starts like this, within so many bytes. */
const OPENING = /^\{"kind":"crisk-shard","format":(\d+)/;
const OPENING_BYTES = 60;
const LINE_FEED = 10;

export const shardName = ({ index, of }: Shard): string => `shard-${index}-of-${of}.shard`;

/** JSON has no NaN or infinity, and their names could be a user's text, so they go under a key that no name can be. */
const NOT_FINITE = "\n";

function tagNotFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? { [NOT_FINITE]: String(value) } : value;
}

function untagNotFinite(_key: string, value: unknown): unknown {
  return value && typeof value === "object" && NOT_FINITE in value ? Number(value[NOT_FINITE]) : value;
}

/** The file's bytes, in parts. */
export function encodeShard(stamp: ShardStamp, cells: readonly CellRecords[]): Uint8Array[] {
  const header: ShardHeader = {
    kind: "crisk-shard",
    format: SHARD_FORMAT,
    ...stamp,
    cells: cells.map(({ design, layout, range }) => ({ design, layout, range })),
  };
  const headerLine = Buffer.from(`${JSON.stringify(header, tagNotFinite)}\n`);
  const body = [headerLine, ...cells.map(({ records }) => bytesOf(records))];
  return [...body, digestOf(body)];
}

/** NaN if this is no shard file. */
function formatOf(bytes: Uint8Array): number {
  const opening = Buffer.from(bytes.subarray(0, OPENING_BYTES)).toString();
  return Number(OPENING.exec(opening)?.[1]);
}

function splitIntoCells(records: Uint8Array, header: ShardHeader): Uint8Array[] {
  const cells: Uint8Array[] = [];
  let start = 0;
  for (const { layout, range } of header.cells) {
    const [from, to] = range;
    const end = start + Float64Array.BYTES_PER_ELEMENT * (to - from) * widthOf(layout);
    cells.push(records.subarray(start, end));
    start = end;
  }
  return cells;
}

export function decodeShard({ name, bytes }: ShardFile): OpenShard | UnreadableShard {
  const format = formatOf(bytes);
  if (format > SHARD_FORMAT) {
    return { name, fault: `${name} has format ${format}, from a later release of crisk.\nMerge with that release.` };
  }

  const body = bytes.subarray(0, Math.max(0, bytes.length - DIGEST_BYTES));
  const digest = bytes.subarray(body.length);
  if (format !== SHARD_FORMAT || !digestOf([body]).equals(digest)) {
    return { name, fault: `${name} is cut short or damaged.\nRun that shard again.` };
  }

  const headerEnd = body.indexOf(LINE_FEED) + 1;
  const header = JSON.parse(Buffer.from(body.subarray(0, headerEnd)).toString(), untagNotFinite) as ShardHeader;
  return { name, header, cells: splitIntoCells(body.subarray(headerEnd), header) };
}
