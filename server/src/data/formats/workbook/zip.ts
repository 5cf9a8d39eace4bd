// The parts of a zip archive, unpacked a chunk at a time and within a budget, whatever sizes the archive claims.
import { LIMITS, overLimit } from "../../../language/limits";
import { Unreadable } from "../../faults";
import { fflate } from "./libraries";

/** A part's bytes in order. No chunk is empty, and a part that does not exist has none. */
export type Chunks = Iterable<Uint8Array>;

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
/** A sheet inflates about tenfold. Chunks that stay this small are freed as soon as they are parsed. */
const PACKED_CHUNK_BYTES = 4096;

export function damagedWorkbook(): Unreadable {
  const message =
    "This file is not a whole .xlsx workbook.\nOpen it in a spreadsheet, and save it again as .xlsx or CSV.";
  return new Unreadable("bad-file", message);
}

export class Archive {
  private readonly parts: Map<string, Part>;
  private bytesLeft: number = LIMITS.workbookBytes.most;

  constructor(bytes: Uint8Array) {
    this.parts = unlessDamaged(() => partsOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** A part that claims to be too large is refused before any of it is read. */
  whole(path: string): Chunks {
    const size = this.parts.get(path.toLowerCase())?.size ?? 0;
    if (size > this.bytesLeft) throw new Unreadable("limit", overLimit("workbookBytes"));
    return this.chunks(path);
  }

  /** Only what is taken counts against the budget, so a reader may look at the start of a part of any size. */
  *chunks(path: string): Chunks {
    const part = this.parts.get(path.toLowerCase());
    if (!part) return;

    let unpacked = 0;
    for (const chunk of unpack(part)) {
      unpacked += chunk.length;
      this.bytesLeft -= chunk.length;
      if (unpacked > part.size) throw damagedWorkbook();
      if (this.bytesLeft < 0) throw new Unreadable("limit", overLimit("workbookBytes"));
      if (chunk.length > 0) yield chunk;
    }
  }
}

/** A damaged archive shows as a read past its end, or as a part that does not inflate. */
function unlessDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damagedWorkbook();
  }
}

function* unpack({ method, packed }: Part): Chunks {
  const inflated: Uint8Array[] = [];
  const inflater = new (fflate().Inflate)((chunk) => inflated.push(chunk));

  for (let start = 0; start < packed.length; start += PACKED_CHUNK_BYTES) {
    const end = start + PACKED_CHUNK_BYTES;
    const chunk = new Uint8Array(packed.subarray(start, end));
    if (method === STORED_UNPACKED) inflated.push(chunk);
    else unlessDamaged(() => inflater.push(chunk, end >= packed.length));
    yield* inflated.splice(0);
  }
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
