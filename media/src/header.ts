// The bar at the top of the page: the buttons, the state of the fit, and the study's first errors.
import type { Status } from "../../server/src/host/protocol";
import { timeLeft } from "../../server/src/report/digits";
import type { Section } from "../../server/src/report/document";
import { DiagnosticList } from "./diagnostics";
import { editor } from "./editor";
import { button, element } from "./elements";

const MOST_ERRORS_SHOWN = 2;

export interface HeaderState {
  status: Status;
  pinned: boolean;
  hasReport: boolean;
  /** What runs only on command has been run for this very text. */
  hasRunAll: boolean;
}

function ask(kind: "run" | "cancel" | "export" | "pin"): () => void {
  return () => editor.postMessage({ kind });
}

/** A refit is due, and is neither held up by errors nor showing its progress. */
export function awaitsRefit({ errors, outdated, progress }: Status): boolean {
  return outdated && errors.length === 0 && !progress;
}

function stateText({ status, hasReport, hasRunAll }: HeaderState): string {
  const { errors, progress, fault, outdated, onCommand } = status;
  if (progress) return `${progress.stage} ${Math.floor(100 * progress.share)}% ${timeLeft(progress.secondsLeft)}`;
  if (errors.length > 0) {
    return hasReport ? "Stale: the study has errors. This is its last good result." : "The study has errors.";
  }
  if (fault) return `${fault} Run it again.`;
  if (outdated) return hasReport ? "Not yet refitted" : "Fitting…";
  if (onCommand.length > 0 && !hasRunAll) return `Not yet run: ${onCommand.join(", ")}`;
  return "";
}

export class Header {
  readonly root: HTMLElement;
  private readonly run = button("Run", ask("run"), { look: "primary" });
  private readonly cancel = button("Cancel", ask("cancel"), { look: "primary" });
  private readonly bar = element("progress");
  private readonly state = element("span", "state");
  private readonly jump = element("select");
  private readonly export = button("Export", ask("export"), { look: "secondary" });
  private readonly pin = button("Pin", ask("pin"), {
    look: "secondary",
    tooltip: "Keep this study here while you open another",
  });
  private readonly errors = new DiagnosticList("errors");

  constructor() {
    this.bar.ariaLabel = "Progress";
    this.state.role = "status";
    this.jump.ariaLabel = "Go to a section";
    this.jump.onchange = () => this.goToChosenSection();
    this.showProgress(undefined);

    const tools = element(
      "div",
      "tools",
      this.run,
      this.cancel,
      this.bar,
      this.state,
      this.jump,
      this.export,
      this.pin,
    );
    this.root = element("header", "", tools, this.errors.root);
  }

  show(state: HeaderState): void {
    const { status, pinned } = state;
    this.errors.show(status.errors.slice(0, MOST_ERRORS_SHOWN));
    this.state.textContent = stateText(state);
    // The style sheet shows a late state only after a pause, so that a quick refit does not flicker.
    this.state.classList.toggle("late", awaitsRefit(status) && !status.fault);

    this.run.textContent = status.onCommand.length > 0 ? "Run all" : "Run";
    this.run.disabled = status.errors.length > 0;
    this.showProgress(status.progress);
    this.pin.textContent = pinned ? "Unpin" : "Pin";
  }

  offerSections(sections: readonly Section[]): void {
    const options = sections.map(({ id, title }) => new Option(title, id));
    this.jump.replaceChildren(new Option("Go to…", ""), ...options);
  }

  private showProgress(progress: Status["progress"]): void {
    const isRunning = Boolean(progress);
    this.run.hidden = isRunning;
    this.cancel.hidden = !isRunning;
    this.bar.hidden = !isRunning;
    this.bar.value = progress?.share ?? 0;
  }

  private goToChosenSection(): void {
    document.getElementById(this.jump.value)?.scrollIntoView();
    this.jump.selectedIndex = 0;
  }
}
