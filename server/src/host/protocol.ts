// What the extension and the language server say to each other beyond the standard protocol.
import type { TextEdit } from "vscode-languageserver";
import type { Calculation, Depth, Question, Refusal } from "../analyses/calculator/sheet";
import type { Diagnostic, Progress } from "../api/results";
import type { Answers } from "../editor/study-from-data/drafted";
import type { Report, ShownDiagnostic } from "../report/document";

export type * from "../analyses/calculator/sheet";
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
  /** FixParams gives FixEdits, or null if the text that the problem was found in has changed. */
  fix: "crisk/fix",
  /** CalculateParams gives a Calculation, or null if a newer question or fit came first. */
  calculate: "crisk/calculate",
  /** AddToReportParams gives a ReportEdit. */
  addToReport: "crisk/addToReport",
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

export interface ChosenFix {
  diagnostic: Diagnostic;
  title: string;
}

export type FixParams = StudyParams & ChosenFix;

export interface FixEdits {
  /** Of the document that they are for. */
  version: number;
  edits: TextEdit[];
  /** The stresses whose level in use is to be asked for after the edits. */
  asksUseOf?: string[];
}

export interface CalculateParams extends StudyParams {
  /** Of the report whose fit is asked. */
  key: string;
  question: Partial<Question>;
  depth: Depth;
}

export interface AddToReportParams extends StudyParams {
  name: string;
  formula: string;
}

/** There are no edits if the report has the formula already, under `name`. */
export type ReportEdit = ({ name: string } & FixEdits) | Refusal;

export type Added = { name: string; isNew: boolean } | Refusal;

export type CalculatorRequest =
  | { kind: "calculate"; params: Omit<CalculateParams, "uri"> }
  | { kind: "addToStudy"; params: Omit<AddToReportParams, "uri"> };

/** From the extension to the page, for the request with this id. */
export interface CalculatorReply {
  replyTo: string;
  reply: Calculation | Added | null;
}

export interface StudyFromDataParams extends Answers {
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
  /** In an Update it is as `toWire` gives it. */
  report: Report;
  /** Names the text and data that it came from. */
  key: string;
  /** Whether the analyses that run only on command were run for it. */
  complete: boolean;
  /** The quick fit, whose intervals may yet be refined and whose warnings are still to come. */
  isProvisional?: boolean;
  /** The quick fit's numbers alone. The same report follows at once, with its figures. */
  awaitsFigures?: boolean;
}

/** Whether it is worth keeping while the analyst goes on typing. */
export const isWhole = ({ complete, isProvisional }: Shown): boolean => complete && !isProvisional;

export interface Status {
  /** While there are any, the last report is stale. */
  errors: ShownDiagnostic[];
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
  | ({ kind: "fix" } & ChosenFix)
  | ({ id: string } & CalculatorRequest)
  | { kind: "origin"; block: number; line: number }
  | { kind: "copy"; text: string }
  | { kind: "save"; name: string; content: string; base64?: boolean };

/** From the extension to the page. */
export type PanelMessage = { pinned: boolean } & Update;
