// The texts of a workbook's cells, by index. They are kept as bytes, which take far less room than strings.
import { PagedArray } from "./paged-array";
import { visitXml } from "./xml";
import type { Chunks } from "./zip";

const PAGE_BYTES = 2 ** 18;
/** Labels are few and come early, so this many texts are kept as strings too. */
const MOST_REMEMBERED = 4096;
/** How Excel writes a character that XML cannot hold, such as _x000D_. */
const EXCEL_ESCAPE = /_x([\da-f]{4})_/gi;

export class Texts {
  length = 0;
  private readonly pages: Buffer[] = [];
  private bytesInLastPage = 0;
  private readonly pageNumbers = new PagedArray(Int32Array);
  private readonly ends = new PagedArray(Int32Array);
  private readonly remembered: string[] = [];
  private readonly indexByText = new Map<string, number>();

  /** Gives the text's index, which is the next in turn. */
  add(text: string): number {
    const bytes = Buffer.byteLength(text);
    if (this.pages.length === 0 || this.bytesInLastPage + bytes > PAGE_BYTES) {
      this.pages.push(Buffer.alloc(Math.max(PAGE_BYTES, bytes)));
      this.bytesInLastPage = 0;
    }

    const index = this.length++;
    const page = this.pages.length - 1;
    this.bytesInLastPage += this.pages[page].write(text, this.bytesInLastPage);
    this.pageNumbers.set(index, page);
    this.ends.set(index, this.bytesInLastPage);
    // A copy, since the text itself may be a slice that holds on to a whole chunk of XML.
    if (index < MOST_REMEMBERED) this.remembered.push(this.decoded(index));
    return index;
  }

  /** As `add`, but a label that has been met before keeps its index. */
  indexOf(text: string): number {
    const known = this.indexByText.get(text);
    if (known !== undefined) return known;

    const index = this.add(text);
    if (this.indexByText.size < MOST_REMEMBERED) this.indexByText.set(this.at(index), index);
    return index;
  }

  at(index: number): string {
    return index < this.remembered.length ? this.remembered[index] : this.decoded(index);
  }

  isEmpty(index: number): boolean {
    return this.startOf(index) === this.ends.at(index);
  }

  private decoded(index: number): string {
    return this.pages[this.pageNumbers.at(index)].toString("utf8", this.startOf(index), this.ends.at(index));
  }

  private startOf(index: number): number {
    const startsPage = index === 0 || this.pageNumbers.at(index) !== this.pageNumbers.at(index - 1);
    return startsPage ? 0 : this.ends.at(index - 1);
  }
}

export function tidyText(stored: string): string {
  if (!stored.includes("_x")) return stored.trim();
  return stored.replace(EXCEL_ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))).trim();
}

/** Joins the runs of one string, each of which may have its own font. */
export class RichText {
  private gathered = "";
  private inText = false;
  /** Japanese text may come with a guide to its sound, which is no part of the cell. */
  private inPhoneticGuide = false;

  open(name: string): void {
    if (name === "t") this.inText = !this.inPhoneticGuide;
    else if (name === "rPh") this.inPhoneticGuide = true;
  }

  close(name: string): void {
    if (name === "t") this.inText = false;
    else if (name === "rPh") this.inPhoneticGuide = false;
  }

  text(text: string): void {
    if (this.inText) this.gathered += text;
  }

  /** The string so far. The next one starts empty. */
  take(): string {
    const { gathered } = this;
    this.gathered = "";
    return tidyText(gathered);
  }
}

export function sharedTexts(xml: Chunks): Texts {
  const texts = new Texts();
  const item = new RichText();
  visitXml(xml, {
    open: (name) => item.open(name),
    text: (text) => item.text(text),
    close: (name) => (name === "si" ? texts.add(item.take()) : item.close(name)),
  });
  return texts;
}
