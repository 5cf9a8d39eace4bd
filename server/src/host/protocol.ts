// What the extension and the language server say to each other beyond the standard protocol.
import type { Diagnostic, Progress } from "../api/results";
import type { Report } from "../report/document";

export const METHODS = {
  /** { uri, watching }: whether a preview shows this study, so that its fit should follow the text. */
  watch: "crisk/watch",
  /** { uri }: run all that the study declares. */
  run: "crisk/run",
  cancel: "crisk/cancel",
  /** { trusted } */
  trust: "crisk/trust",
  /** From the server: an Update. */
  update: "crisk/update",
  /** { uri, folder } gives Exported. */
  export: "crisk/export",
  /** { uri, block, line } gives the Location of a data row, or null. */
  origin: "crisk/origin",
  /** { path, folder } gives Drafted: a study for a data file, to be saved in that folder. */
  studyFromData: "crisk/studyFromData",
} as const;

export interface StartOptions {
  /** False in Restricted Mode. */
  trusted?: boolean;
  /** The client has a preview, and the command `crisk.runFit`. */
  preview?: boolean;
}

export interface Shown {
  report: Report;
  /** Names the text and data that it came from. */
  key: string;
  /** Whether the bootstrap, Bayes and simulation were run for it. */
  complete: boolean;
}

export interface Status {
  /** While there are any, the last report is stale. */
  errors: Diagnostic[];
  /** The report is from an earlier text. */
  outdated: boolean;
  /** The blocks that run only on command. */
  onCommand: string[];
  /** Of a run on command. */
  progress?: Progress;
  fault?: string;
}

export interface Update {
  uri: string;
  status: Status;
  /** Only when there is a new one. */
  shown?: Shown;
}

export type Drafted = { text: string } | { refusal: string };
export type Exported = { complete: boolean } | { refusal: string };

/** From the preview's page to the extension. */
export type PageMessage =
  | { kind: "ready" | "run" | "cancel" | "export" | "pin" }
  | { kind: "reveal"; diagnostic: Diagnostic }
  | { kind: "origin"; block: number; line: number }
  | { kind: "copy"; text: string }
  | { kind: "save"; name: string; content: string; base64?: boolean };

/** From the extension to the page. */
export type PanelMessage = { pinned: boolean } & Update;
