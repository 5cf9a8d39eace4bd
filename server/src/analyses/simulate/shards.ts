// Shard files, and their merge. A file is one line of JSON, the records as little-endian doubles, and a SHA-256 of both.
import { createHash } from "node:crypto";
import { range } from "../../math/summary";
import { listed } from "../../language/problems";
import type { Diagnostic, Outcome } from "../../api/results";
import { widthOf } from "./cell-runner";
import { simulationRemarks, summariseCell } from "./summary";
import type { CellRecords, Shard } from "../../run/monte-carlo";
import type { CheckedStudy } from "../../run/prepare";

const SHARD_FORMAT = 1;
const DIGEST_BYTES = 32;

export interface ShardHeader extends Shard {
  kind: "crisk-shard";
  format: number;
  version: string;
  study: string;
  seed: number;
  /** The result without the simulation; whole in the first shard. */
  base: Outcome;
  /** Where remarks on the simulation point. */
  place: Pick<Diagnostic, "file" | "line" | "column">;
  cells: Omit<CellRecords, "records">[];
}

export const shardName = ({ index, of }: Shard): string => `shard-${index}-of-${of}.shard`;
export const bytesOf = (numbers: ArrayBufferView): Buffer =>
  Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
export const numbersOf = (bytes: Uint8Array): Float64Array => new Float64Array(new Uint8Array(bytes).buffer);
export const digestOf = (parts: readonly (Uint8Array | string)[]): Buffer =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();

/** Names the study's text and data together. */
export function fingerprint({ tree, data }: CheckedStudy): string {
  const rows = data?.rows;
  const columns = rows
    ? [rows.time, rows.after, rows.entry, rows.count, rows.causes, rows.level].map((column) =>
        bytesOf(column.subarray(0, rows.length)),
      )
    : [];
  return digestOf([tree.text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), ...columns]).toString("hex");
}

// JSON has no NaN or infinity, and their names could be a user's text, so they go under a key that no name can be.
const TAG = "\n";
const tagged = (_: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? { [TAG]: String(value) } : value;
const untagged = (_: string, value: unknown): unknown =>
  value && typeof value === "object" && TAG in value ? Number(value[TAG]) : value;

export function encodeShard(
  header: Omit<ShardHeader, "kind" | "format" | "cells">,
  cells: readonly CellRecords[],
): Uint8Array[] {
  const whole: ShardHeader = {
    kind: "crisk-shard",
    format: SHARD_FORMAT,
    ...header,
    cells: cells.map((cell) => ({ design: cell.design, layout: cell.layout, range: cell.range })),
  };
  const parts = [Buffer.from(`${JSON.stringify(whole, tagged)}\n`), ...cells.map(({ records }) => bytesOf(records))];
  return [...parts, digestOf(parts)];
}

interface Opened {
  name: string;
  header: ShardHeader;
  cells: Uint8Array[];
}

/** The shard, or what is wrong with it. */
function decodeShard(name: string, bytes: Uint8Array): Opened | string {
  const body = bytes.subarray(0, Math.max(0, bytes.length - DIGEST_BYTES));
  const start = bytes.indexOf(10) + 1;
  const format = Number(
    /^\{"kind":"crisk-shard","format":(\d+)/.exec(Buffer.from(bytes.subarray(0, 60)).toString())?.[1],
  );
  if (format > SHARD_FORMAT) {
    return `${name} has format ${format}, from a later release of crisk.\nMerge with that release.`;
  }
  if (format !== SHARD_FORMAT || !digestOf([body]).equals(bytes.subarray(body.length))) {
    return `${name} is cut short or damaged.\nRun that shard again.`;
  }
  const header = JSON.parse(Buffer.from(body.subarray(0, start)).toString(), untagged) as ShardHeader;
  let at = start;
  return {
    name,
    header,
    cells: header.cells.map(({ layout, range: [from, to] }) =>
      body.subarray(at, (at += 8 * (to - from) * widthOf(layout))),
    ),
  };
}

function mismatches(shards: readonly Opened[], unreadable: readonly string[]): string[] {
  const identity = ({ header }: Opened): string => [header.study, header.seed, header.version, header.of].join();
  const alike = (shard: Opened): Opened[] => shards.filter((other) => identity(other) === identity(shard));
  const usual = shards.reduce((best, shard) => (alike(shard).length > alike(best).length ? shard : best));
  const { seed, study, version, of } = usual.header;
  const faults: string[] = [];
  for (const { name, header } of shards) {
    const difference =
      header.seed !== seed
        ? `has seed ${header.seed}, not ${seed} as in`
        : header.study !== study
          ? "is from a different study or data than"
          : header.version !== version
            ? `was made by crisk ${header.version}, not ${version} like`
            : header.of !== of
              ? `is one of ${header.of} shards, not of ${of} like`
              : undefined;
    const twin = shards.find((other) => other.header.index === header.index && identity(other) === identity(usual));
    if (difference) faults.push(`${name} ${difference} ${usual.name}.\nMove it away, or run it again.`);
    else if (twin?.name !== name) faults.push(`${name} and ${twin?.name} are both shard ${header.index}.\nRemove one.`);
  }
  const missing = range(of)
    .map((i) => i + 1)
    .filter(
      (index) =>
        !shards.some(({ header }) => header.index === index && header.of === of) &&
        !unreadable.includes(shardName({ index, of })),
    );
  if (missing.length > 0) {
    faults.push(
      `${missing.length > 1 ? "Shards" : "Shard"} ${listed(missing.map(String), 50)} of ${of} ${missing.length > 1 ? "are" : "is"} missing.\nRun ${missing.length > 1 ? "them" : "it"}, as with --shard ${missing[0]}/${of}.`,
    );
  }
  return faults;
}

/** The single run's result, or every reason why these files cannot give it. */
export function mergeShards(files: readonly { name: string; bytes: Uint8Array }[]): Outcome | string[] {
  const decoded = files.map(({ name, bytes }) => decodeShard(name, bytes));
  const shards = decoded.filter((each) => typeof each !== "string").sort((a, b) => a.header.index - b.header.index);
  const faults = [
    ...decoded.filter((each) => typeof each === "string"),
    ...(shards.length > 0
      ? mismatches(
          shards,
          files.filter((_, i) => typeof decoded[i] === "string").map(({ name }) => name),
        )
      : []),
  ];
  if (faults.length > 0 || shards.length === 0) {
    return faults.length > 0
      ? faults
      : ["There are no shard files here.\nRun crisk run STUDY --shard I/N --out DIR for each I."];
  }
  const { base, place, cells } = shards[0].header;
  const simulation = cells.map(({ design, layout }, c) =>
    summariseCell(design, layout, numbersOf(Buffer.concat(shards.map((shard) => shard.cells[c])))),
  );
  return {
    ...base,
    diagnostics: [...base.diagnostics, ...simulationRemarks(simulation).map((remark) => ({ ...remark, ...place }))],
    simulation: cells.length > 0 ? simulation : undefined,
  };
}
