// The preview's page. It draws what it is sent, and computes nothing.
import { render } from "preact";
import { isWhole, type PanelMessage, type Shown, type Status } from "../../server/src/host/protocol";
import { fromWire } from "../../server/src/report/wire";
import { editor, forgetSaved, save, saved } from "./editor";
import { reportToShow, withEarlierFigures, withEarlierWarnings, type ShownReport } from "./merge";
import { Page } from "./page";
import "./preview.css";

const root = document.body.appendChild(document.createElement("div"));

let latest: Shown | undefined;
let report: ShownReport | undefined;

function refresh(shown: Shown | undefined, status: Status): void {
  latest = shown;
  if (shown && isWhole(shown) && status.onCommand.length > 0) save({ complete: shown });

  const next = fromWire(reportToShow(shown, saved().complete, status));
  report = next && withEarlierFigures(withEarlierWarnings(next, report), report);
}

function receive({ uri, pinned, status, shown }: PanelMessage): void {
  const isOtherStudy = uri !== saved().uri;
  if (isOtherStudy) {
    forgetSaved();
    report = undefined;
  }
  if (isOtherStudy || pinned !== saved().pinned) save({ uri, pinned });

  // The tab to come back to may have figures alone, and another must not flash up in its place.
  const wouldMissTab = shown?.awaitsFigures && !report && saved().tab !== undefined;
  if ((shown && !wouldMissTab) || isOtherStudy) refresh(shown, status);

  const hasRunAll = saved().complete?.key === latest?.key;
  render(
    <Page key={uri} report={report} latest={latest} status={status} pinned={pinned} hasRunAll={hasRunAll} />,
    root,
  );
}

addEventListener("message", ({ data }: MessageEvent<PanelMessage | object>) => {
  if ("status" in data) receive(data);
});
editor.postMessage({ kind: "ready" });
