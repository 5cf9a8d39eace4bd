// One open study in the language server: its last check, its fits, and the data files that it depends on.
import { existsSync, unwatchFile, watchFile } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { diagnosticsByUri } from "../editor/diagnostics";
import type { OpenStudy, Surroundings } from "../editor/open-study";
import type { Problem } from "../language/problems";
import type { Exported, Shown, Update } from "./protocol";
import { diagnosticsOf, checkText, type CheckedStudy } from "../run/prepare";
import { dataPath, dataReader, isInside, listFolder, type Access } from "./disk";
import { FitLane } from "./fit-lane";
import type { FitOutput } from "./fit-thread";
import { bundled } from "./threads";
import type { Progress } from "../api/results";

export interface Host {
  accessFor(uri: string): Access;
  isLive(): boolean;
  publish(owner: string, diagnostics: Map<string, Diagnostic[]>): void;
  update(update: Update): void;
  /** Estimates have come or gone. */
  refreshHints(): void;
}

const WATCH_MS = 400;

export class StudySession {
  private checked?: CheckedStudy;
  /** Counts the changes to the text and the data. */
  private revision = 0;
  private watched = new Set<string>();
  private scheduled = false;
  private previewed = false;
  /** Live fits have a thread of their own, so that typing never ends a long run. */
  private readonly lanes = { live: new FitLane(bundled("fit-thread.js")), full: new FitLane(bundled("fit-thread.js")) };
  private readonly last: Partial<Record<"live" | "full", FitOutput & { revision: number }>> = {};
  private progress?: Progress;
  private fault?: string;

  constructor(
    private readonly document: TextDocument,
    private readonly host: Host,
  ) {}

  private get access(): Access {
    return this.host.accessFor(this.document.uri);
  }

  private get name(): string {
    return basename(decodeURIComponent(this.document.uri.replace(/^\w+:/, "")));
  }

  /** The fullest result of the text as it is now. */
  private get current(): { lane: FitLane; output: FitOutput } | undefined {
    const kind = (["full", "live"] as const).find((each) => this.last[each]?.revision === this.revision);
    return kind && { lane: this.lanes[kind], output: this.last[kind] as FitOutput };
  }

  get study(): OpenStudy {
    this.checked ??= checkText(this.document.getText(), dataReader(this.access, true));
    return { document: this.document, checked: this.checked, estimates: this.current?.output.estimates };
  }

  get fitProblems(): Problem[] {
    return this.current?.output.problems ?? [];
  }

  /** Nothing for a path that may not be looked at. */
  private pathOf(name: string): string | undefined {
    const { folder, only } = this.access;
    const path =
      (folder === undefined && !isAbsolute(name)) || name.includes("\0") ? undefined : dataPath(folder ?? "", name);
    return path !== undefined && (!only || isInside(path, only)) ? path : undefined;
  }

  readonly around: Surroundings = {
    dataUri: (name) =>
      [this.pathOf(name)].map((path) => (path && existsSync(path) ? pathToFileURL(path).href : undefined))[0],
    familyUri: (name) => pathToFileURL(join(bundled("families"), `${name}.crisk`)).href,
    list: (folder) => [this.pathOf(folder)].flatMap((path) => (path ? listFolder(path) : [])),
  };

  /** Keystrokes that arrive together are checked once. */
  readonly changed = (): void => {
    this.checked = this.fault = undefined;
    this.revision++;
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      if (!this.scheduled) return;
      this.scheduled = false;
      this.announce();
      this.watchFiles(this.study.checked.study.data.flatMap(({ file }) => (file && this.pathOf(file.name)) ?? []));
      if (this.previewed && this.host.isLive()) this.start("live");
    });
  };

  private watchFiles(paths: readonly string[]): void {
    for (const path of this.watched) if (!paths.includes(path)) unwatchFile(path, this.changed);
    for (const path of new Set(paths)) {
      if (!this.watched.has(path)) watchFile(path, { interval: WATCH_MS, persistent: false }, this.changed);
    }
    this.watched = new Set(paths);
  }

  private announce(shown?: Shown): void {
    this.host.publish(this.document.uri, diagnosticsByUri(this.study, this.fitProblems, this.around));
    this.tell(shown);
  }

  private tell(shown?: Shown): void {
    const { problems, tree, study } = this.study.checked;
    const { progress, fault } = this;
    const errors = diagnosticsOf(
      problems.list.filter(({ severity }) => severity === "error").slice(0, 5),
      tree.text,
      this.name,
    );
    const onCommand = [
      ...(study.bootstrap ? ["bootstrap"] : []),
      ...(study.bayes.length > 0 ? ["Bayes"] : []),
      ...(study.simulate ? ["simulation"] : []),
    ];
    if (this.previewed) {
      this.host.update({
        uri: this.document.uri,
        shown,
        status: { errors, outdated: !this.current, onCommand, progress, fault },
      });
    }
  }

  private start(kind: "live" | "full", retried = false): void {
    const { revision } = this;
    const lane = this.lanes[kind];
    if (this.study.checked.problems.errors > 0) return lane === this.lanes.live ? lane.cancel() : this.tell();
    this.fault = undefined;
    if (kind === "full") this.progress = { stage: "Fitting", share: 0 };
    lane.run(
      { text: this.document.getText(), name: this.name, access: this.access, quick: kind === "live" },
      {
        onProgress: (progress) => kind === "full" && this.progress && ((this.progress = progress), this.tell()),
        onOutput: (output) => {
          this.last[kind] = { ...output, revision };
          this.announce(kind === "live" && this.current?.lane === this.lanes.full ? undefined : output.shown);
          this.host.refreshHints();
        },
        onDone: (fault) => {
          if (kind === "full" && !lane.isBusy) this.progress = undefined;
          if (fault && kind === "live" && !retried && revision === this.revision) return this.start(kind, true);
          this.fault = fault;
          // A long run that ends on an older text is shown; the fit of the present text then comes back in front of it.
          this.tell(kind === "full" && this.current?.lane === this.lanes.live ? this.current.output.shown : undefined);
        },
      },
    );
    if (kind === "full") this.tell();
  }

  preview(previewed: boolean): void {
    this.previewed = previewed;
    if (!previewed) {
      this.lanes.live.close();
      return;
    }
    this.tell(this.last.full?.shown);
    if (this.current?.lane === this.lanes.full) return;
    if (this.last.live) this.tell(this.last.live.shown);
    this.start("live");
  }

  /** A study that is only a fit needs no second thread. */
  run(): void {
    const { bootstrap, bayes, simulate } = this.study.checked.study;
    const large = (this.study.checked.data?.rows.length ?? 0) > 5000;
    this.start(bootstrap || simulate || bayes.length > 0 || large ? "full" : "live");
  }

  cancel(): void {
    this.lanes.full.cancel();
  }

  async export(folder: string): Promise<Exported> {
    const { current } = this;
    if (!current) {
      return { refusal: "There is no result for the study as it now stands. Mend any errors, and run the fit." };
    }
    const fault = await current.lane.export(folder);
    return fault ? { refusal: fault.replace("\n", " ") } : { complete: current.output.shown.complete };
  }

  close(): void {
    this.scheduled = this.previewed = false;
    this.watchFiles([]);
    for (const lane of Object.values(this.lanes)) lane.close();
    this.host.publish(this.document.uri, new Map());
  }
}
