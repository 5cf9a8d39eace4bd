// Bytes to text.
import { isAscii, isUtf8 } from "node:buffer";
import type Iconv from "iconv-lite";
import { folded, type Named } from "../../language/syntax";
import { Unreadable } from "../faults";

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

/** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  { hex: "fffe0000", encoding: "utf-32le" },
  { hex: "0000feff", encoding: "utf-32be" },
  { hex: "fffe", encoding: "utf-16le" },
  { hex: "feff", encoding: "utf-16be" },
];

const BYTES_SEARCHED_FOR_ZEROS = 2000;
const BYTES_SEARCHED_FOR_WORDS = 2 ** 20;
const CTRL_Z = "\x1a";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use: its tables would slow every start
const iconv = (): typeof Iconv => require("iconv-lite") as typeof Iconv;

/** `words` are some that the text is likely to hold. `chosen` gives way only to the signs of UTF-16 and UTF-32. */
export function decode(data: Uint8Array, words: readonly string[] = [], chosen?: Named): Decoded {
  if (chosen && !iconv().encodingExists(chosen.name)) {
    throw new Unreadable(
      "unknown-name",
      `There is no encoding called ${chosen.name}.\nUse a name such as "windows-1250", "shift_jis" or "utf-8".`,
      chosen.span,
    );
  }

  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? chosen?.name ?? likelyEncoding(bytes, words);
  return { text: withoutPadding(textOf(bytes, encoding)), encoding };
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  return BYTE_ORDER_MARKS.find(({ hex }) => start.startsWith(hex))?.encoding;
}

/** In UTF-16 every plain letter and digit has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, BYTES_SEARCHED_FOR_ZEROS);
  const evenZeros = head.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const oddZeros = head.filter((byte, i) => byte === 0 && i % 2 === 1).length;

  const prevails = (zeros: number, others: number): boolean => zeros > head.length / 4 && others < zeros / 8;
  if (prevails(oddZeros, evenZeros)) return "utf-16le";
  return prevails(evenZeros, oddZeros) ? "utf-16be" : undefined;
}

/** A code page leaves no mark, so take the one in which most of the words appear. Numbers read the same in all. */
function likelyEncoding(bytes: Buffer, words: readonly string[]): string {
  if (isUtf8(bytes)) return "utf-8";

  const tellingWords = words.map(folded).filter((word) => /[^ -~]/.test(word));
  if (tellingWords.length === 0) return CODE_PAGES[0];

  const head = bytes.subarray(0, BYTES_SEARCHED_FOR_WORDS);
  const wordsFound = CODE_PAGES.map((page) => {
    const text = folded(iconv().decode(head, page));
    return tellingWords.filter((word) => text.includes(word)).length;
  });
  return CODE_PAGES[wordsFound.indexOf(Math.max(...wordsFound))];
}

function textOf(bytes: Buffer, encoding: string): string {
  if (encoding !== "utf-8") return iconv().decode(bytes, encoding);
  // ASCII reads the same as Latin-1, which is a plain copy.
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

/** Drops a byte-order mark, and the Ctrl-Z or zeros with which old tools end a file. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === CTRL_Z || text[end - 1] === "\0")) end--;
  return text.slice(text.startsWith("\ufeff") ? 1 : 0, end);
}
