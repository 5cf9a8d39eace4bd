// Mounts figure cards, which draw on their own canvases.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Figure } from "../../server/src/report/document";
import { choicesOf } from "../../server/src/report/figure-choices";
import { FigureCard } from "./figure-card";

function Card({ figures }: { figures: readonly Figure[] }): VNode {
  const place = useRef<HTMLDivElement>(null);
  const card = useMemo(() => new FigureCard(), []);

  useLayoutEffect(() => {
    place.current?.append(card.root);
    return () => card.dispose();
  }, []);
  useLayoutEffect(() => card.show(figures), [figures]);

  return <div ref={place} class="card" />;
}

export function Figures({ figures }: { figures: readonly Figure[] }): VNode {
  // A message of progress brings no new figures, and must not disturb a card's open control.
  const cards = useMemo(() => choicesOf(figures), [figures]);
  return (
    <div class="figures">
      {cards.map((choices) => (
        <Card key={choices.id} figures={choices.figures} />
      ))}
    </div>
  );
}
