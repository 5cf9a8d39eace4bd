// The bar at the top of the page: the title, the buttons, the state of the fit, and the study's first errors.
import type { ComponentChildren, VNode } from "preact";
import type { Status } from "../../server/src/host/protocol";
import { timeLeft } from "../../server/src/report/digits";
import { Diagnostics } from "./diagnostics";
import { editor } from "./editor";
import type { ShownReport } from "./merge";

const MOST_ERRORS_SHOWN = 2;

interface HeaderProps {
  report?: ShownReport;
  status: Status;
  pinned: boolean;
  hasRunAll: boolean;
  children?: ComponentChildren;
}

function ask(kind: "run" | "cancel" | "export" | "pin"): () => void {
  return () => editor.postMessage({ kind });
}

/** A refit is due, and is neither held up by errors nor showing its progress. */
export function awaitsRefit({ errors, outdated, progress }: Status): boolean {
  return outdated && errors.length === 0 && !progress;
}

function stateText({ status, report, hasRunAll }: HeaderProps): string {
  const { errors, progress, fault, outdated, onCommand } = status;
  if (progress) return `${progress.stage} ${Math.floor(100 * progress.share)}% ${timeLeft(progress.secondsLeft)}`;
  if (errors.length > 0) {
    return report ? "Stale: the study has errors. This is its last good result." : "The study has errors.";
  }
  if (fault) return `${fault} Run it again.`;
  if (outdated) return report ? "Not yet refitted" : "Fitting…";
  if (report?.isProvisional) return "Quick fit. Checking it and refining its intervals…";
  if (onCommand.length > 0 && !hasRunAll) return `Not yet run: ${onCommand.join(", ")}`;
  return "";
}

/** One button runs and cancels, so that it keeps the focus. */
function RunButton({ status }: { status: Status }): VNode {
  if (status.progress) return <button onClick={ask("cancel")}>Cancel</button>;
  return (
    <button onClick={ask("run")} disabled={status.errors.length > 0}>
      {status.onCommand.length > 0 ? "Run all" : "Run"}
    </button>
  );
}

export function Header(props: HeaderProps): VNode {
  const { report, status, pinned, children } = props;
  // The style sheet shows a late state only after a pause, so that a quick refit does not flicker.
  const isRefining = report?.isProvisional && !status.outdated && !status.progress;
  const isLate = (awaitsRefit(status) || isRefining) && !status.fault;

  return (
    <header>
      <div class="tools">
        <h1 title={report?.title}>{report?.title}</h1>
        <RunButton status={status} />
        <button class="secondary" onClick={ask("export")}>
          Export
        </button>
        <button class="secondary" title="Keep this study here while you open another" onClick={ask("pin")}>
          {pinned ? "Unpin" : "Pin"}
        </button>
      </div>
      <div role="status" class={isLate ? "state late" : "state"}>
        {stateText(props)}
      </div>
      {children}
      {status.progress && <progress aria-label="Progress" value={status.progress.share} />}
      <div class="errors">
        <Diagnostics diagnostics={status.errors.slice(0, MOST_ERRORS_SHOWN)} />
      </div>
    </header>
  );
}
