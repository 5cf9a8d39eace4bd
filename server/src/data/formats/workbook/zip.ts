// The parts of a zip archive, unpacked on request and within a budget, whatever sizes the archive claims.
import { inflateRawSync } from "node:zlib";
import { LIMITS, overLimit } from "../../../language/limits";
import { Unreadable } from "../../faults";

/** Gives the text of a part by its path, or "" if there is none. */
export type ReadPart = (path: string) => string;

interface Part {
  method: number;
  size: number;
  packed: Buffer;
}

// The records of an archive, with the offsets of their fields: PKWARE's APPNOTE.TXT, section 4.3.
const DIRECTORY_END = { signature: "PK\x05\x06", directoryStart: 16 };
const DIRECTORY_END_64 = { signature: "PK\x06\x06", directoryStart: 48 };
const ENTRY = {
  signature: 0x02014b50,
  method: 10,
  packedSize: 20,
  size: 24,
  nameLength: 28,
  extrasLength: 30,
  commentLength: 32,
  localHeader: 42,
  name: 46,
};
const LOCAL_HEADER = { nameLength: 26, extrasLength: 28, name: 30 };
const EXTRA = { length: 2, data: 4 };

/** In a field of four bytes, this says that the value is among the Zip64 records. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_EXTRA_ID = 1;
const STORED_UNPACKED = 0;
const MOST_PARTS = 10_000;

export function damagedWorkbook(): Unreadable {
  const message =
    "This file is not a whole .xlsx workbook.\nOpen it in a spreadsheet, and save it again as .xlsx or CSV.";
  return new Unreadable("bad-file", message);
}

export function openZip(bytes: Uint8Array): ReadPart {
  const parts = unlessDamaged(() => partsOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  let bytesLeft: number = LIMITS.workbookBytes.most;

  return (path) => {
    const part = parts.get(path.toLowerCase());
    if (!part) return "";

    bytesLeft -= part.size;
    if (bytesLeft < 0) throw new Unreadable("limit", overLimit("workbookBytes"));
    return unlessDamaged(() => unpack(part).toString("utf8"));
  };
}

/** A damaged archive shows as a read past its end, or as a part that does not inflate. */
function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damagedWorkbook();
  }
}

function unpack({ method, size, packed }: Part): Buffer {
  return method === STORED_UNPACKED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
}

/** By path, in lower case. */
function partsOf(zip: Buffer): Map<string, Part> {
  const parts = new Map<string, Part>();
  let entry = directoryStart(zip);

  while (zip.readUInt32LE(entry) === ENTRY.signature && parts.size < MOST_PARTS) {
    const extrasStart = entry + ENTRY.name + zip.readUInt16LE(entry + ENTRY.nameLength);
    const extrasEnd = extrasStart + zip.readUInt16LE(entry + ENTRY.extrasLength);
    const path = zip.toString("utf8", entry + ENTRY.name, extrasStart);

    parts.set(path.replaceAll("\\", "/").toLowerCase(), partAt(zip, entry, zip64Values(zip, extrasStart, extrasEnd)));
    entry = extrasEnd + zip.readUInt16LE(entry + ENTRY.commentLength);
  }
  return parts;
}

function directoryStart(zip: Buffer): number {
  const fieldOf = (record: typeof DIRECTORY_END): number =>
    zip.lastIndexOf(record.signature, undefined, "latin1") + record.directoryStart;

  const start = zip.readUInt32LE(fieldOf(DIRECTORY_END));
  return start === IN_ZIP64 ? Number(zip.readBigUInt64LE(fieldOf(DIRECTORY_END_64))) : start;
}

/** The offset of an entry's eight-byte values, if it has any. */
function zip64Values(zip: Buffer, extrasStart: number, extrasEnd: number): number {
  let extra = extrasStart;
  while (extra < extrasEnd && zip.readUInt16LE(extra) !== ZIP64_EXTRA_ID) {
    extra += EXTRA.data + zip.readUInt16LE(extra + EXTRA.length);
  }
  return extra + EXTRA.data;
}

function partAt(zip: Buffer, entry: number, firstWideValue: number): Part {
  let nextWideValue = firstWideValue;
  const read = (field: number): number => {
    const value = zip.readUInt32LE(entry + field);
    if (value !== IN_ZIP64) return value;

    const wideValue = zip.readBigUInt64LE(nextWideValue);
    nextWideValue += BigUint64Array.BYTES_PER_ELEMENT;
    return Number(wideValue);
  };

  // Zip64 keeps its values in this order.
  const size = read(ENTRY.size);
  const packedSize = read(ENTRY.packedSize);
  const header = read(ENTRY.localHeader);

  const nameLength = zip.readUInt16LE(header + LOCAL_HEADER.nameLength);
  const extrasLength = zip.readUInt16LE(header + LOCAL_HEADER.extrasLength);
  const start = header + LOCAL_HEADER.name + nameLength + extrasLength;
  return { method: zip.readUInt16LE(entry + ENTRY.method), size, packed: zip.subarray(start, start + packedSize) };
}
