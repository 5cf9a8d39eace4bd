// The parts of a zip archive, unpacked on request and within a budget, whatever sizes the archive claims.
import { inflateRawSync } from "node:zlib";
import { LIMITS, overLimit } from "../../language/limits";
import { Unreadable } from "./grid";

export const damagedWorkbook = (): Unreadable =>
  new Unreadable(
    "bad-file",
    "This file is not a whole .xlsx workbook.\nOpen it in a spreadsheet, and save it again as .xlsx or CSV.",
  );

const IN_ZIP64 = 0xffffffff;

function directory(zip: Buffer): Map<string, { method: number; size: number; packed: Buffer }> {
  const parts: ReturnType<typeof directory> = new Map();
  let at = zip.readUInt32LE(zip.lastIndexOf("PK\x05\x06", undefined, "latin1") + 16);
  if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf("PK\x06\x06", undefined, "latin1") + 48));
  while (zip.readUInt32LE(at) === 0x02014b50 && parts.size < 10_000) {
    const extra = at + 46 + zip.readUInt16LE(at + 28);
    const end = extra + zip.readUInt16LE(at + 30);
    let wide = extra;
    while (wide < end && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
    const [size, packedSize, local] = [24, 20, 42].map((offset) => {
      const value = zip.readUInt32LE(at + offset);
      return value === IN_ZIP64 ? Number(zip.readBigUInt64LE((wide += 8) - 4)) : value;
    });
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const name = zip
      .toString("utf8", at + 46, extra)
      .replaceAll("\\", "/")
      .toLowerCase();
    parts.set(name, { method: zip.readUInt16LE(at + 10), size, packed: zip.subarray(start, start + packedSize) });
    at = end + zip.readUInt16LE(at + 32);
  }
  return parts;
}

/** Gives the text of a part by its path, or "" if there is none. */
export function openZip(bytes: Uint8Array): (path: string) => string {
  let parts: ReturnType<typeof directory>;
  let budget: number = LIMITS.workbookBytes.most;
  try {
    parts = directory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    throw damagedWorkbook();
  }
  return (path) => {
    const part = parts.get(path.toLowerCase());
    if (!part) return "";
    if ((budget -= part.size) < 0) throw new Unreadable("limit", overLimit("workbookBytes"));
    try {
      return (
        part.method === 0 ? part.packed : inflateRawSync(part.packed, { maxOutputLength: part.size + 1 })
      ).toString("utf8");
    } catch {
      throw damagedWorkbook();
    }
  };
}
