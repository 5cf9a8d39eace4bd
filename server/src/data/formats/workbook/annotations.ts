// What is written on a sheet outside its cells: the notes and comments on them, and text boxes.
import type { Annotation } from "../grid";
import { columnOf, lineOf } from "./addresses";
import { linksFrom, type Book, type Sheet } from "./book";
import { visitXml, type Attributes, type XmlVisitor } from "./xml";

/** A threaded comment is stored among the `comments` too, after a notice for older programs. */
const PARTS = ["comments", "drawing"];
const THREAD_NOTICE = /^\[Threaded comment\].*?Comment:/s;
const MOST_ANNOTATIONS = 2000;
const LONGEST_TEXT = 1000;

class AnnotationReader implements XmlVisitor {
  readonly annotations: Annotation[] = [];
  private address?: string;
  private words = "";
  private inText = false;

  open(name: string, { ref }: Attributes): void {
    this.inText = name === "t";
    if (name === "comment") this.address = ref;
    if (name === "p" || name === "br") this.add(" ");
  }

  text(text: string): void {
    if (this.inText) this.add(text);
  }

  close(name: string): void {
    this.inText = false;
    if (name === "comment" || name === "txBody") this.end();
  }

  isDone(): boolean {
    return this.annotations.length >= MOST_ANNOTATIONS;
  }

  private add(text: string): void {
    this.words = (this.words + text).slice(0, LONGEST_TEXT);
  }

  private end(): void {
    const { address } = this;
    const text = this.words.replace(THREAD_NOTICE, "").replace(/\s+/g, " ").trim();
    const at = address ? { line: lineOf(address), column: columnOf(address) + 1 } : undefined;
    if (text !== "") this.annotations.push({ text, at });
    this.words = "";
    this.address = undefined;
  }
}

export function annotationsOf({ path }: Sheet, { archive }: Book): Annotation[] {
  const links = linksFrom(path, archive);
  return PARTS.flatMap((part) => {
    const link = links.find(({ type }) => type === part);
    const reader = new AnnotationReader();
    if (link) visitXml(archive.whole(link.path), reader);
    return reader.annotations;
  });
}
