// The entry of the thread on which the language server's fits run. It keeps its last findings, for export.
import { parentPort } from "node:worker_threads";
import { fingerprint } from "../analyses/simulate/fingerprint";
import type { EstimateResult, Progress } from "../api/results";
import type { Problem } from "../language/problems";
import type { Report } from "../report/document";
import { exportedFiles } from "../report/export/files";
import { toWire } from "../report/wire";
import { analyse, wasCancelled, type Run } from "../run/analyse";
import { checkText } from "../run/check";
import { withFixes } from "../run/diagnostics";
import { filesOf, reportOf } from "../run/report";
import { CalculatorDesk, type DeskRequest } from "./calculator-desk";
import { dataReader, type Access } from "./disk/data-files";
import { writeExport } from "./disk/write";
import type { Calculation, Shown } from "./protocol";
import { threadOptions } from "./threads";

export interface FitRequest {
  text: string;
  name: string;
  access: Access;
  quick: boolean;
}

export type ToThread = { id: number } & (
  | { kind: "run"; request: FitRequest }
  | { kind: "cancel" }
  | { kind: "export"; folder: string }
  | { kind: "calculate"; request: DeskRequest }
);

export interface FitOutput {
  shown: Shown;
  /** Those that the check alone does not find. */
  problems: Problem[];
  estimates: Map<string, EstimateResult>;
}

export type FromThread = { id: number } & (
  | { kind: "progress"; progress: Progress }
  | { kind: "output"; output: FitOutput }
  | { kind: "calculation"; calculation: Calculation }
  | { kind: "done"; fault?: string }
);

/** Partial results can come faster than a page can draw them. */
const PARTIAL_MS = 700;

const desk = new CalculatorDesk();
let stop = new AbortController();
let last: { report: Report; run: Run; isProvisional: boolean } | undefined;
/** Resolved once the present run has a result that is not provisional, or has ended. */
let settled = signal();
settled.resolve();

function signal(): { promise: Promise<void>; resolve(): void } {
  let resolve!: () => void;
  const promise = new Promise<void>((done) => {
    resolve = done;
  });
  return { promise, resolve };
}

function send(message: FromThread): void {
  parentPort?.postMessage(message);
}

function outputOf({ outcome, problems }: Run, shown: Shown): FitOutput {
  return {
    shown,
    problems: problems.filter(({ severity, fixes }) => severity !== "info" || fixes.length > 0),
    estimates: new Map(Object.entries(outcome.estimates ?? {})),
  };
}

async function fit(id: number, { text, name, access, quick }: FitRequest): Promise<void> {
  const checked = checkText(text, dataReader(access, true));
  if (checked.problems.errors > 0) return;

  const key = fingerprint(checked);
  const complete = !quick || checked.onCommand.length === 0;
  let shownAt: number | undefined;
  /** The messages that there were before any slow analysis began. */
  let ofTheFit: Set<string> | undefined;

  const show = (run: Run, isProvisional: boolean, awaitsFigures = false): void => {
    const report = reportOf(run.outcome, name, awaitsFigures ? undefined : run.findings, isProvisional);
    last = { report, run, isProvisional };
    if (!isProvisional) {
      ofTheFit ??= new Set(report.diagnostics.map(({ message }) => message));
      settled.resolve();
    }

    const diagnostics = withFixes(report.diagnostics, [...checked.problems.list, ...run.problems], checked.text).map(
      (each) => ({ ...each, isSlow: ofTheFit && !ofTheFit.has(each.message) }),
    );
    const shown = { report: toWire({ ...report, diagnostics }), key, complete, isProvisional, awaitsFigures };
    send({ id, kind: "output", output: outputOf(run, shown) });
    shownAt = performance.now();
  };

  const run = await analyse(checked, {
    file: name,
    // A live fit leaves the other cores to the editor.
    ...threadOptions(quick ? 1 : undefined),
    signal: stop.signal,
    quick,
    onProgress: (progress) => send({ id, kind: "progress", progress }),
    onPartial: (partial) => {
      const hasJustSettled = !partial.isProvisional && !ofTheFit;
      const isDue = shownAt === undefined || performance.now() - shownAt > PARTIAL_MS;
      if (!isDue && !hasJustSettled) return;

      // The figures take longer than the fit, so the first numbers do not wait for them.
      if (shownAt === undefined && partial.isProvisional) show(partial, true, true);
      show(partial, partial.isProvisional);
    },
  });
  // A live fit is cancelled only by a newer text, and a run that has shown nothing has nothing to keep.
  const isWorthless = wasCancelled(run.outcome) && (quick || shownAt === undefined);
  if (!isWorthless) show(run, false);
}

/** A quick fit lacks its warnings, so an export waits for them. */
async function exportLast(folder: string): Promise<void> {
  await settled.promise;
  if (!last) throw new Error("There is no result to export yet.");
  if (last.isProvisional) throw new Error("The fit was interrupted before it had been checked. Export it again.");
  const { report, run } = last;
  writeExport(folder, exportedFiles(report, run.outcome, filesOf(run.findings)));
}

async function handle(message: ToThread): Promise<void> {
  if (message.kind === "cancel") {
    stop.abort();
    return;
  }

  const { id } = message;
  try {
    if (message.kind === "run") {
      stop = new AbortController();
      settled = signal();
      await fit(id, message.request).finally(settled.resolve);
    } else if (message.kind === "calculate") {
      const calculation = await desk.calculate(message.request);
      if (calculation) send({ id, kind: "calculation", calculation });
    } else {
      await exportLast(message.folder);
    }
    send({ id, kind: "done" });
  } catch (error) {
    send({ id, kind: "done", fault: error instanceof Error ? error.message : String(error) });
  }
}

parentPort?.on("message", handle);
