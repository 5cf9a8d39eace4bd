// Tabs that the keyboard can work, each of which keeps its scroll and its inputs while another is shown.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Tab } from "../../server/src/report/document";
import { save, saved } from "./editor";

/** The analyst's choice while the report has that tab, and otherwise the first. */
export function useChosenTab(tabs: readonly Tab[]): [chosen: string | undefined, choose: (id: string) => void] {
  const [wanted, setWanted] = useState(saved().tab);
  const chosen = (tabs.find(({ id }) => id === wanted) ?? tabs.at(0))?.id;

  const saveScroll = (): void => {
    if (chosen) save({ scrolls: { ...saved().scrolls, [chosen]: scrollY } });
  };
  useLayoutEffect(() => {
    if (!chosen) return undefined;
    scrollTo(0, saved().scrolls?.[chosen] ?? 0);
    addEventListener("scrollend", saveScroll);
    return () => removeEventListener("scrollend", saveScroll);
  }, [chosen]);

  const choose = (tab: string): void => {
    saveScroll();
    save({ tab });
    setWanted(tab);
  };
  return [chosen, choose];
}

interface TabListProps {
  tabs: readonly Tab[];
  chosen?: string;
  onChoose(id: string): void;
}

export function TabList({ tabs, chosen, onChoose }: TabListProps): VNode {
  const move = (event: KeyboardEvent): void => {
    const here = tabs.findIndex(({ id }) => id === chosen);
    const places: Record<string, number> = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 };
    const next = event.key in places && tabs.at(places[event.key] % tabs.length);
    if (!next) return;

    event.preventDefault();
    onChoose(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  };

  return (
    <div role="tablist" aria-label="Parts of the report" onKeyDown={move}>
      {tabs.map(({ id, title }) => (
        <button
          key={id}
          id={`tab-${id}`}
          role="tab"
          aria-selected={id === chosen}
          aria-controls={`panel-${id}`}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => onChoose(id)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

interface TabPanelProps {
  id: string;
  isChosen: boolean;
  children: ComponentChildren;
}

/** Its content is made when it is first chosen, and kept from then on. */
export function TabPanel({ id, isChosen, children }: TabPanelProps): VNode {
  const wasChosen = useRef(false);
  wasChosen.current ||= isChosen;

  return (
    <div id={`panel-${id}`} role="tabpanel" aria-labelledby={`tab-${id}`} tabIndex={0} hidden={!isChosen}>
      {wasChosen.current && children}
    </div>
  );
}
