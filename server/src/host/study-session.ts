// One open study in the language server: its last check, its fits, and the data files that it depends on.
import { existsSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { unescape } from "node:querystring";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Progress } from "../api/results";
import { diagnosticsByUri } from "../editor/diagnostics";
import type { OpenStudy, Surroundings } from "../editor/open-study";
import type { Problem } from "../language/problems";
import type { CheckedStudy } from "../run/check";
import { diagnosticsOf, withFixes } from "../run/diagnostics";
import { dataPath, dataReader, isInside, type Access } from "./disk/data-files";
import { listFolder } from "./disk/read";
import { FileWatcher } from "./disk/watch";
import { FitLane } from "./fit-lane";
import type { FitOutput, FitRequest } from "./fit-thread";
import type { CalculateParams, Calculation, Exported, Shown, Update } from "./protocol";
import { checkSafely } from "./safe-check";
import { bundled } from "./threads";

export interface Host {
  accessFor(uri: string): Access;
  isLive(): boolean;
  publish(owner: string, diagnostics: Map<string, Diagnostic[]>): void;
  update(update: Update): void;
  /** Estimates have come or gone. */
  refreshHints(): void;
  /** Of a run on command. No progress means that it has ended. */
  progressed(uri: string, progress: Progress | undefined, fault?: string): void;
}

/** A thread for fits, and what it last gave. */
interface Lane {
  thread: FitLane;
  last?: FitOutput & { revision: number; text: string };
}

const MOST_ERRORS_SHOWN = 5;
/** A fit of more rows is long enough to need progress and a way to cancel. */
const MOST_LIVE_ROWS = 5000;

const newLane = (): Lane => ({ thread: new FitLane(bundled("fit-thread.js")) });

export class StudySession {
  private checked?: CheckedStudy;
  /** Counts the changes to the text and the data. */
  private revision = 0;
  private isCheckDue = false;
  private isPreviewed = false;
  /** False once its tab has closed, while a preview still shows it. */
  private isInEditor = true;
  private readonly dataFiles = new FileWatcher(() => this.changed());
  /** Fits that follow the typing have a thread of their own, so that typing never ends a long run. */
  private readonly live = newLane();
  private readonly full = newLane();
  /** So has the calculator, which then never waits for a fit. It starts at the first question. */
  private readonly calculator = newLane().thread;
  private progress?: Progress;
  private fault?: string;

  readonly around: Surroundings = {
    dataUri: (name) => {
      const path = this.pathOf(name);
      return path && existsSync(path) ? pathToFileURL(path).href : undefined;
    },
    familyUri: (name) => pathToFileURL(join(bundled("families"), `${name}.crisk`)).href,
    list: (folder) => {
      const path = this.pathOf(folder);
      return path ? listFolder(path) : [];
    },
  };

  constructor(
    private document: TextDocument,
    private readonly host: Host,
  ) {}

  get study(): OpenStudy {
    this.checked ??= checkSafely(this.document.getText(), dataReader(this.access, true));
    return { document: this.document, checked: this.checked, estimates: this.current?.last?.estimates };
  }

  get fitProblems(): Problem[] {
    return this.current?.last?.problems ?? [];
  }

  get isRunning(): boolean {
    return this.progress !== undefined;
  }

  /** Neither the editor nor a preview has it any more. */
  get isAbandoned(): boolean {
    return !this.isInEditor && !this.isPreviewed;
  }

  /** The editor has given its text. One that comes back as it left keeps its results. */
  edited(document: TextDocument): void {
    const isBackUnchanged = !this.isInEditor && document.getText() === this.document.getText();
    this.document = document;
    this.isInEditor = true;
    if (isBackUnchanged) this.announce();
    else this.changed();
  }

  /** Its tab has closed. A run goes on, for the preview. */
  leaveEditor(): void {
    this.isInEditor = false;
    this.host.publish(this.document.uri, new Map());
  }

  /** Keystrokes that arrive together are checked once. */
  changed(): void {
    this.checked = undefined;
    this.fault = undefined;
    this.revision++;
    if (this.isCheckDue) return;

    this.isCheckDue = true;
    setImmediate(() => this.checkIfDue());
  }

  preview(isPreviewed: boolean): void {
    this.isPreviewed = isPreviewed;
    if (!isPreviewed) {
      this.live.thread.close();
      this.calculator.close();
      return;
    }

    this.tell(this.full.last?.shown);
    if (this.current === this.full) return;
    if (this.live.last) this.tell(this.live.last.shown);
    this.startLive();
  }

  /** A study that is only a small fit needs no second thread. */
  run(): void {
    const { onCommand, data } = this.study.checked;
    const isLarge = (data?.rows.length ?? 0) > MOST_LIVE_ROWS;
    if (onCommand.length > 0 || isLarge) this.startFull();
    else this.startLive();
  }

  cancel(): void {
    this.full.thread.cancel();
  }

  async export(folder: string): Promise<Exported> {
    const { current } = this;
    if (!current?.last) {
      return { refusal: "There is no result for the study as it now stands. Mend any errors, and run the fit." };
    }
    const complete = current.last.shown.complete && !(current === this.full && this.isRunning);
    const fault = await current.thread.export(folder);
    return fault ? { refusal: fault.replace("\n", " ") } : { complete };
  }

  /** From the text that the report was made of, whatever has been typed since. */
  async calculate({ key, question, depth }: CalculateParams): Promise<Calculation | undefined> {
    const fits = [this.live, this.full].flatMap(({ last }) => (last?.shown.key === key ? last : []));
    if (fits.length === 0) return undefined;

    const isCalibrated = fits.some(({ estimates }) => [...estimates.values()].some(({ calibration }) => calibration));
    return this.calculator.calculate({ text: fits[0].text, access: this.access, key, question, depth, isCalibrated });
  }

  close(): void {
    this.isCheckDue = false;
    this.isPreviewed = false;
    this.leaveEditor();
    this.dataFiles.watch([]);
    this.live.thread.close();
    this.full.thread.close();
    this.calculator.close();
  }

  private get access(): Access {
    return this.host.accessFor(this.document.uri);
  }

  private get name(): string {
    return basename(unescape(this.document.uri.replace(/^\w+:/, "")));
  }

  private get hasErrors(): boolean {
    return this.study.checked.problems.errors > 0;
  }

  /** The lane with the fullest result of the text as it is now. */
  private get current(): Lane | undefined {
    const fresh = [this.full, this.live].filter(({ last }) => last?.revision === this.revision);
    return fresh.find(({ last }) => !last?.shown.isProvisional) ?? fresh.at(0);
  }

  /** Nothing for a path that may not be looked at. */
  private pathOf(name: string): string | undefined {
    const { folder, only } = this.access;
    const hasNoBase = folder === undefined && !isAbsolute(name);
    if (hasNoBase || name.includes("\0")) return undefined;

    const path = dataPath(folder ?? "", name);
    return !only || isInside(path, only) ? path : undefined;
  }

  private checkIfDue(): void {
    if (!this.isCheckDue) return;
    this.isCheckDue = false;

    // The fit of the older text winds down while this one is checked.
    const followsTyping = this.isPreviewed && this.host.isLive();
    if (followsTyping) this.live.thread.cancel();

    this.announce();
    const files = this.study.checked.study.data.flatMap(({ file }) => file ?? []);
    this.dataFiles.watch(files.flatMap(({ name }) => this.pathOf(name) ?? []));
    if (followsTyping) this.startLive();
  }

  /** Tells both the editor and the preview. */
  private announce(shown?: Shown): void {
    if (this.isInEditor) {
      this.host.publish(this.document.uri, diagnosticsByUri(this.study, this.fitProblems, this.around));
    }
    this.tell(shown);
  }

  /** Tells the preview how things stand, with a new report if there is one. */
  private tell(shown?: Shown): void {
    if (!this.isPreviewed) return;

    const { problems, text, onCommand } = this.study.checked;
    const errors = problems.list.filter(({ severity }) => severity === "error").slice(0, MOST_ERRORS_SHOWN);
    const status = {
      errors: withFixes(diagnosticsOf(errors, text, this.name), errors, text),
      outdated: !this.current,
      onCommand: [...onCommand],
      progress: this.progress,
      fault: this.fault,
    };
    this.host.update({ uri: this.document.uri, shown, status });
  }

  private request(quick: boolean): FitRequest {
    return { text: this.document.getText(), name: this.name, access: this.access, quick };
  }

  private receive(lane: Lane, output: FitOutput, revision: number, text: string): void {
    // Running the same text again must not take its warnings and calibrated intervals away for a while.
    const hasSettled = this.current?.last?.shown.isProvisional === false;
    if (output.shown.isProvisional && hasSettled) return;

    lane.last = { ...output, revision, text };
    const isOutdone = lane === this.live && this.current === this.full;
    this.announce(isOutdone ? undefined : output.shown);
    this.host.refreshHints();
  }

  /** A fault gets one more try, on a fresh thread. */
  private startLive(isRetry = false): void {
    if (this.hasErrors) {
      this.live.thread.cancel();
      return;
    }

    const { revision } = this;
    this.fault = undefined;
    const request = this.request(true);
    this.live.thread.run(request, {
      onOutput: (output) => this.receive(this.live, output, revision, request.text),
      onDone: (fault) => {
        if (fault && !isRetry && revision === this.revision) {
          this.startLive(true);
          return;
        }
        this.fault = fault;
        this.tell();
      },
    });
  }

  private startFull(): void {
    if (this.hasErrors) {
      this.tell();
      return;
    }

    const { revision } = this;
    this.fault = undefined;
    this.progress = { stage: "Fitting", share: 0 };
    const request = this.request(false);
    this.full.thread.run(request, {
      onProgress: (progress) => {
        if (!this.progress) return;
        this.progress = progress;
        this.host.progressed(this.document.uri, progress);
        this.tell();
      },
      onOutput: (output) => this.receive(this.full, output, revision, request.text),
      onDone: (fault) => {
        if (!this.full.thread.isBusy) this.progress = undefined;
        this.fault = fault;
        this.host.progressed(this.document.uri, this.progress, fault);
        // A long run that ends on an older text was shown; the fit of the present text now comes back in front of it.
        this.tell(this.current === this.live ? this.live.last?.shown : undefined);
      },
    });
    this.tell();
  }
}
