// A part of a workbook as a stream of XML events. Names lose their namespace prefixes, which writers choose freely.
import { saxes } from "./libraries";
import { damagedWorkbook, type Chunks } from "./zip";

export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  /** An element's text may come in several pieces. */
  text?(text: string): void;
  /** Whether the rest of the part can be left unread. */
  isDone?(): boolean;
}

const UTF_16_BY_FIRST_BYTE: Record<number, string | undefined> = { 0xff: "utf-16le", 0xfe: "utf-16be" };

export function localName(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 ? name : name.slice(colon + 1);
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

export function visitXml(chunks: Chunks, visitor: XmlVisitor): void {
  const parser = new (saxes().SaxesParser)({ xmlns: false, position: false });
  parser.on("opentag", ({ name, attributes }) => visitor.open(localName(name), attributes));
  parser.on("closetag", ({ name }) => visitor.close?.(localName(name)));
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("error", () => {
    throw damagedWorkbook();
  });

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of chunks) {
    decoder ??= new TextDecoder(UTF_16_BY_FIRST_BYTE[chunk[0]]);
    parser.write(decoder.decode(chunk, { stream: true }));
    if (visitor.isDone?.()) return;
  }
  if (decoder) parser.close();
}
