// Gathers the figures that differ only in a cause, a level or a quantity, so that one card can offer them all.
import type { Figure } from "./document";

export interface FigureChoices {
  /** The same from one refresh to the next. */
  id: string;
  figures: Figure[];
}

/** In the order of each card's first figure. */
export function choicesOf(figures: readonly Figure[]): FigureChoices[] {
  const cards = new Map<string, Figure[]>();
  for (const figure of figures) {
    const id = figure.choice?.of ?? figure.id;
    cards.set(id, [...(cards.get(id) ?? []), figure]);
  }
  return [...cards].map(([id, gathered]) => ({ id, figures: gathered }));
}
