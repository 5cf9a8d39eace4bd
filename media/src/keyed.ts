// A list that a refresh changes in place: no flicker, and no lost scroll or focus.

/** A piece of the page that shows one item, and can be given another. */
export interface Part<T> {
  root: HTMLElement;
  show(item: T): void;
  dispose?(): void;
}

/** Keeps one part for each id. */
export class Keyed<T extends { id: string }> {
  private parts = new Map<string, Part<T>>();

  constructor(
    readonly root: HTMLElement,
    private readonly makePart: () => Part<T>,
  ) {}

  show(items: readonly T[]): void {
    const wanted = new Map(items.map(({ id }) => [id, this.parts.get(id) ?? this.makePart()]));
    for (const [id, part] of this.parts) {
      if (wanted.has(id)) continue;
      part.dispose?.();
      part.root.remove();
    }
    this.parts = wanted;

    for (const [index, part] of [...wanted.values()].entries()) {
      const inItsPlace = this.root.children.item(index);
      if (inItsPlace !== part.root) this.root.insertBefore(part.root, inItsPlace);
      part.show(items[index]);
    }
  }
}
