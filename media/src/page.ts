// The page's link to the extension, and small tools for its elements.
import type { PageMessage, Shown } from "../../server/src/host/protocol";

/** What VS Code keeps while the page is hidden, and across a reload. */
export interface Saved {
  uri?: string;
  pinned?: boolean;
  scroll?: number;
  /** The last report with the bootstrap, Bayes and simulation, which are slow to get again. */
  complete?: Shown;
}

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

export const editor = acquireVsCodeApi();

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(text: string, action: () => void, className = "quiet", title = ""): HTMLButtonElement {
  return Object.assign(element("button", className, text), { onclick: action, title });
}

const written = new WeakMap<Element, string>();

/** Leaves the element alone if nothing changed, so that a selection in it survives. `html` must come escaped. */
export function setHtml(target: Element, html: string): void {
  if (written.get(target) !== html) target.innerHTML = html;
  written.set(target, html);
}

export interface Part<T> {
  root: HTMLElement;
  show(item: T): void;
  dispose?(): void;
}

/** Keeps one part for each id, so that a refresh changes things in place: no flicker, and no lost scroll or focus. */
export class Keyed<T extends { id: string }> {
  private parts = new Map<string, Part<T>>();

  constructor(
    readonly root: HTMLElement,
    private readonly make: () => Part<T>,
  ) {}

  show(items: readonly T[]): void {
    const next = new Map(items.map(({ id }) => [id, this.parts.get(id) ?? this.make()]));
    for (const [id, part] of this.parts) {
      if (next.has(id)) continue;
      part.dispose?.();
      part.root.remove();
    }
    this.parts = next;
    [...next.values()].forEach((part, k) => {
      if (this.root.children[k] !== part.root) this.root.insertBefore(part.root, this.root.children[k] ?? null);
      part.show(items[k]);
    });
  }
}
