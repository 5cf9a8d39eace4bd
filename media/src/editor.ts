// The page's link to the extension.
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
