// The preview's page. It draws what it is sent, and computes nothing.
import type { PanelMessage, Shown, Status } from "../../server/src/host/protocol";
import { editor, type Saved } from "./editor";
import { awaitsRefit, Header } from "./header";
import { reportToShow } from "./merge";
import { ReportView } from "./report-view";
import "./preview.css";

const header = new Header();
const view = new ReportView();

let saved: Saved = editor.getState() ?? {};
let latest: Shown | undefined;
/** Where to scroll once there is a report to scroll in. */
let pendingScroll = saved.scroll;

function save(change: Saved): void {
  saved = { ...saved, ...change };
  editor.setState(saved);
}

function forgetStudy(): void {
  saved = {};
  latest = undefined;
  pendingScroll = 0;
}

function showReport(status: Status): void {
  const report = reportToShow(latest, saved.complete, status);
  view.show(report);
  header.offerSections(report?.sections ?? []);

  if (!report || pendingScroll === undefined) return;
  scrollTo(0, pendingScroll);
  pendingScroll = undefined;
}

function showStatus(status: Status, pinned: boolean): void {
  header.show({ status, pinned, hasReport: latest !== undefined, hasRunAll: saved.complete?.key === latest?.key });
  view.root.classList.toggle("stale", status.errors.length > 0);
  view.root.classList.toggle("outdated", awaitsRefit(status));
}

function receive({ uri, pinned, status, shown }: PanelMessage): void {
  const isOtherStudy = uri !== saved.uri;
  if (isOtherStudy) forgetStudy();
  if (isOtherStudy || pinned !== saved.pinned) save({ uri, pinned });

  if (shown) latest = shown;
  if (shown?.complete && status.onCommand.length > 0) save({ complete: shown });

  if (shown || isOtherStudy) showReport(status);
  showStatus(status, pinned);
}

document.body.append(header.root, view.root);
addEventListener("message", (event: MessageEvent<PanelMessage>) => receive(event.data));
addEventListener("scrollend", () => save({ scroll: scrollY }));
editor.postMessage({ kind: "ready" });
