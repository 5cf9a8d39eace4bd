// The page's link to the extension.
import type { PageMessage, Shown } from "../../server/src/host/protocol";
import type { Inputs } from "./calculator/inputs";

/** What VS Code keeps while the page is hidden, and across a reload. */
export interface Saved {
  uri?: string;
  pinned?: boolean;
  /** The tab that the analyst chose. */
  tab?: string;
  /** By table, the full labels of the columns that the analyst left out. */
  hiddenColumns?: Record<string, string[]>;
  /** What the analyst has typed and chosen there. */
  calculator?: Inputs;
  /** By tab. */
  scrolls?: Record<string, number>;
  /** The last report with the bootstrap, Bayes and simulation, which are slow to get again. */
  complete?: Shown;
}

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

export const editor = acquireVsCodeApi();

let state: Saved = editor.getState() ?? {};

export const saved = (): Readonly<Saved> => state;

export function save(change: Saved): void {
  state = { ...state, ...change };
  editor.setState(state);
}

/** For when the page turns to another study. */
export function forgetSaved(): void {
  state = {};
}
