// The preview's page. It draws what it is sent, and computes nothing.
import { render } from "preact";
import { isWhole, type PanelMessage, type Shown } from "../../server/src/host/protocol";
import { fromWire } from "../../server/src/report/wire";
import { editor, forgetSaved, save, saved } from "./editor";
import { reportToShow, withEarlierWarnings, type ShownReport } from "./merge";
import { Page } from "./page";
import "./preview.css";

const root = document.body.appendChild(document.createElement("div"));

let latest: Shown | undefined;
let report: ShownReport | undefined;

function receive({ uri, pinned, status, shown }: PanelMessage): void {
  const isOtherStudy = uri !== saved().uri;
  if (isOtherStudy) {
    forgetSaved();
    latest = undefined;
    report = undefined;
  }
  if (isOtherStudy || pinned !== saved().pinned) save({ uri, pinned });

  if (shown) latest = shown;
  if (shown && isWhole(shown) && status.onCommand.length > 0) save({ complete: shown });
  if (shown || isOtherStudy) {
    const next = fromWire(reportToShow(latest, saved().complete, status));
    report = next && withEarlierWarnings(next, report);
  }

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
