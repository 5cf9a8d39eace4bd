// Bytes to text.
import { isAscii, isUtf8 } from "node:buffer";
import type Iconv from "iconv-lite";
import { folded, type Named } from "../../language/syntax";
import { Unreadable } from "./grid";

export interface Decoded {
  text: string;
  encoding: string;
}

/** In the order in which analysts are likely to meet them. */
const CODE_PAGES = [
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
  "windows-874",
  "macintosh",
  "cp850",
];

// Loaded on first use, since its tables would slow every start.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const iconv = (): typeof Iconv => require("iconv-lite") as typeof Iconv;

/** By the byte-order mark or, without one, by where the zero bytes of plain letters and digits fall. */
function wideEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return mark === "fffe0000" ? "utf-32le" : "utf-32be";
  if (mark.startsWith("fffe") || mark.startsWith("feff")) return mark.startsWith("fffe") ? "utf-16le" : "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 8) return "utf-16le";
  return zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 8 ? "utf-16be" : undefined;
}

/** A code page leaves no mark, so take the one in which the study's own words appear. Numbers read the same in all of them. */
function likelyCodePage(bytes: Buffer, words: readonly string[]): string {
  const telling = words.map(folded).filter((word) => /[^ -~]/.test(word));
  if (telling.length === 0) return CODE_PAGES[0];
  const head = bytes.subarray(0, 1 << 20);
  const found = CODE_PAGES.map((page) => {
    const text = folded(iconv().decode(head, page));
    return telling.filter((word) => text.includes(word)).length;
  });
  return CODE_PAGES[found.indexOf(Math.max(...found))];
}

export function decode(data: Uint8Array, words: readonly string[] = [], chosen?: Named): Decoded {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (chosen && !iconv().encodingExists(chosen.name)) {
    throw new Unreadable(
      "unknown-name",
      `There is no encoding called ${chosen.name}.\nUse a name such as "windows-1250", "shift_jis" or "utf-8".`,
      chosen.span,
    );
  }
  const ascii = isAscii(bytes);
  const encoding =
    wideEncoding(bytes) ?? chosen?.name ?? (ascii || isUtf8(bytes) ? "utf-8" : likelyCodePage(bytes, words));
  const text = encoding === "utf-8" ? bytes.toString(ascii ? "latin1" : "utf8") : iconv().decode(bytes, encoding);
  // Old tools end a file with Ctrl-Z or pad it with zeros.
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0x1a || text.charCodeAt(end - 1) === 0)) end--;
  return { text: text.slice(text.startsWith("\ufeff") ? 1 : 0, end), encoding };
}
