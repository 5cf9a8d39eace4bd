// The entry of the thread on which the language server's fits run. It keeps its last findings, for export.
import { parentPort } from "node:worker_threads";
import type { Problem } from "../language/problems";
import type { Findings } from "../analyses/findings";
import type { EstimateResult, Progress } from "../api/results";
import type { Shown } from "./protocol";
import type { Report } from "../report/document";
import { exportedFiles } from "../report/export/files";
import { fitFigures, reportOf, samplingFigures, type Figures } from "../report/report";
import { analyse, wasCancelled } from "../run/analyse";
import { checkText } from "../run/prepare";
import { fingerprint } from "../analyses/simulate/shards";
import { dataReader, writeExport, type Access } from "./disk";
import { threadOptions } from "./threads";

export interface FitRequest {
  text: string;
  name: string;
  access: Access;
  quick: boolean;
}

export type ToThread = { id: number } & (
  { kind: "run"; request: FitRequest } | { kind: "cancel" } | { kind: "export"; folder: string }
);

export interface FitOutput {
  shown: Shown;
  /** Those that the check alone does not find. */
  problems: Problem[];
  estimates: Map<string, EstimateResult>;
}

export type FromThread = { id: number } & (
  { kind: "progress"; progress: Progress } | { kind: "output"; output: FitOutput } | { kind: "done"; fault?: string }
);

/** Cells of a simulation can finish faster than a page can draw them. */
const PARTIAL_MS = 700;

const send = (message: FromThread): void => parentPort?.postMessage(message);
let stop = new AbortController();
let last: { report: Report; findings: Findings } | undefined;

async function run(id: number, { text, name, access, quick }: FitRequest): Promise<void> {
  const prepared = checkText(text, dataReader(access, true));
  const { study, problems } = prepared;
  const checked = problems.list.length;
  const key = fingerprint(prepared);
  const { signal } = stop;
  const complete = !quick || !(study.bootstrap || study.simulate || study.bayes.length > 0);
  let figures: Figures | undefined;
  let sampled: Figures = {};
  let shownAt = -Infinity;
  let drawn = 0;
  const show = (findings: Findings): void => {
    const stages = findings.bayes.length + Number(findings.outcome.bootstrap !== undefined);
    if (stages > drawn) [sampled, drawn] = [samplingFigures(findings), stages];
    last = {
      findings,
      report: reportOf(findings.outcome, name, { ...(figures ??= fitFigures(findings, study)), ...sampled }),
    };
    send({
      id,
      kind: "output",
      output: {
        shown: { report: last.report, key, complete },
        problems: problems.list.slice(checked).filter(({ severity }) => severity !== "info"),
        estimates: new Map(Object.entries(findings.outcome.estimates ?? {})),
      },
    });
    shownAt = performance.now();
  };
  // A live fit leaves the other cores to the editor.
  const findings = await analyse(prepared, {
    file: name,
    ...threadOptions(quick ? 1 : undefined),
    signal,
    quick,
    onProgress: (progress) => send({ id, kind: "progress", progress }),
    onPartial: (partial) => performance.now() - shownAt > PARTIAL_MS && show(partial),
  });
  if (problems.errors === 0 && !(wasCancelled(findings.outcome) && (quick || !figures))) show(findings);
}

async function handle(message: ToThread): Promise<void> {
  if (message.kind === "cancel") return stop.abort();
  const { id } = message;
  try {
    if (message.kind === "run") {
      stop = new AbortController();
      await run(id, message.request);
    } else if (last) writeExport(message.folder, exportedFiles(last.report, last.findings.outcome, last.findings));
    else throw new Error("There is no result to export yet.");
    send({ id, kind: "done" });
  } catch (error) {
    send({ id, kind: "done", fault: error instanceof Error ? error.message : String(error) });
  }
}

parentPort?.on("message", (message: ToThread) => void handle(message));
