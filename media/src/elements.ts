// Small tools for making and filling the page's elements.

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

interface ButtonOptions {
  /** The default is quiet. */
  look?: "primary" | "secondary" | "quiet";
  tooltip?: string;
}

export function button(text: string, action: () => void, options: ButtonOptions = {}): HTMLButtonElement {
  const { look = "quiet", tooltip = "" } = options;
  const made = element("button", look === "primary" ? "" : look, text);
  made.onclick = action;
  made.title = tooltip;
  return made;
}

const written = new WeakMap<Element, string>();

/** Leaves the element alone if nothing changed, so that a selection in it survives. `html` must come escaped. */
export function setHtml(target: Element, html: string): void {
  if (written.get(target) === html) return;
  target.innerHTML = html;
  written.set(target, html);
}
