// What the extension and the language server say to each other beyond the standard protocol.
import type { Diagnostic, Progress } from "../api/results";
import type { Report } from "../report/document";

export type { Drafted } from "../editor/study-from-data/drafted";

export const METHODS = {
  /** WatchParams. */
  watch: "crisk/watch",
  /** StudyParams: run all that the study declares. */
  run: "crisk/run",
  /** StudyParams. */
  cancel: "crisk/cancel",
  /** TrustParams. */
  trust: "crisk/trust",
  /** From the server: an Update. */
  update: "crisk/update",
  /** ExportParams gives Exported. */
  export: "crisk/export",
  /** OriginParams gives the Location of a data row, or null. */
  origin: "crisk/origin",
  /** StudyFromDataParams gives Drafted. */
  studyFromData: "crisk/studyFromData",
} as const;

export interface StudyParams {
  uri: string;
}

export interface WatchParams extends StudyParams {
  /** Whether a preview shows this study, so that its fit should follow the text. */
  watching: boolean;
}

export interface TrustParams {
  trusted: boolean;
}

export interface ExportParams extends StudyParams {
  folder: string;
}

export interface OriginParams extends StudyParams {
  /** Which of the study's `data` blocks. */
  block: number;
  /** From 1. */
  line: number;
}

export interface StudyFromDataParams {
  /** The data file. */
  path: string;
  /** Where the study will be saved. */
  folder: string;
}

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
  /** Whether the analyses that run only on command were run for it. */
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
