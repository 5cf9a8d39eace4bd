// The preview's page. It draws what it is sent, and computes nothing.
import type { PanelMessage, Shown, Status } from "../../server/src/host/protocol";
import { timeLeft } from "../../server/src/report/digits";
import type { Report } from "../../server/src/report/document";
import { button, editor, element, Keyed, type Saved } from "./page";
import { diagnosticPart, numbered, sectionPart, type ShownSection } from "./sections";
import "./preview.css";

const ON_COMMAND = ["compared", "bootstrap", "bayes", "simulation"];
const THEIR_WARNINGS = ["not-converged", "unusable-replicates", "unstable-expectation", "elicited-twice", "cancelled"];

const ask = (kind: "run" | "cancel" | "export" | "pin") => (): void => editor.postMessage({ kind });
const run = button("Run", ask("run"), "");
const cancel = button("Cancel", ask("cancel"), "");
const pin = button("Pin", ask("pin"), "secondary", "Keep this study here while you open another");
const bar = Object.assign(element("progress"), { ariaLabel: "Progress" });
const state = Object.assign(element("span", "state"), { role: "status" });
const jump = Object.assign(element("select"), {
  ariaLabel: "Go to a section",
  onchange: () => (document.getElementById(jump.value)?.scrollIntoView(), (jump.selectedIndex = 0)),
});
const title = element("h1");
const verdict = element("p");
const sections = new Keyed(element("div"), sectionPart);
const [errors, warnings, notes] = ["errors", "", "notes"].map(
  (name) => new Keyed(element("div", name), diagnosticPart),
);
const main = element("main", "", title, verdict, warnings.root, sections.root, notes.root);
document.body.append(
  element(
    "header",
    "",
    element("div", "tools", run, cancel, bar, state, jump, button("Export", ask("export"), "secondary"), pin),
    errors.root,
  ),
  main,
);

let saved: Saved = editor.getState() ?? {};
let latest: Shown | undefined;
let restoreScroll = saved.scroll;

const save = (change: Saved): void => editor.setState((saved = { ...saved, ...change }));

/** The live fit, with what was last run on command kept in it: as it is while the text is the same, else marked. */
function merged(status: Status): (Report & { sections: ShownSection[] }) | undefined {
  const { complete } = saved;
  if (!latest || !complete || latest.complete || status.onCommand.length === 0) return (latest ?? complete)?.report;
  if (complete.key === latest.key) return complete.report;
  const cautions = complete.report.diagnostics
    .filter(({ code }) => THEIR_WARNINGS.includes(code))
    .map(({ message }) => `Warning: ${message}`);
  const live = latest.report.sections;
  const kept = complete.report.sections
    .filter(({ id }) => ON_COMMAND.includes(id))
    .map((section, k) => ({ ...section, stale: true, paragraphs: k === 0 ? cautions : [] }));
  const at = live.findLastIndex(({ id }) => id === "estimates" || id === "plots") + 1;
  return { ...latest.report, sections: [...live.slice(0, at), ...kept, ...live.slice(at)] };
}

function stateText({ errors: found, progress, fault, outdated, onCommand }: Status, hasReport: boolean): string {
  if (progress) return `${progress.stage} ${Math.floor(100 * progress.share)}% ${timeLeft(progress.secondsLeft)}`;
  if (found.length > 0) {
    return hasReport ? "Stale: the study has errors. This is its last good result." : "The study has errors.";
  }
  if (fault) return `${fault} Run it again.`;
  if (outdated) return hasReport ? "Not yet refitted" : "Fitting…";
  return onCommand.length > 0 && saved.complete?.key !== latest?.key ? `Not yet run: ${onCommand.join(", ")}` : "";
}

function showReport(report: ReturnType<typeof merged>): void {
  const diagnostics = report?.diagnostics ?? [];
  const shown = report?.sections ?? [];
  title.textContent = report?.title ?? "";
  verdict.textContent = report?.verdict.text ?? "";
  verdict.className = report ? `verdict ${report.verdict.tone}` : "";
  warnings.show(numbered(diagnostics.filter(({ severity }) => severity !== "info")));
  notes.show(numbered(diagnostics.filter(({ severity }) => severity === "info")));
  sections.show(shown);
  jump.replaceChildren(new Option("Go to…", ""), ...shown.map(({ id, title: name }) => new Option(name, id)));
  if (report && restoreScroll !== undefined) scrollTo(0, restoreScroll);
  if (report) restoreScroll = undefined;
}

addEventListener("message", ({ data: { uri, pinned, status, shown } }: MessageEvent<PanelMessage>) => {
  const moved = uri !== saved.uri;
  if (moved) [saved, latest, restoreScroll] = [{}, undefined, 0];
  if (moved || pinned !== saved.pinned) save({ uri, pinned });
  if (shown) latest = shown;
  if (shown?.complete && status.onCommand.length > 0) save({ complete: shown });
  if (shown || moved) showReport(merged(status));
  errors.show(numbered(status.errors.slice(0, 2)));
  state.textContent = stateText(status, latest !== undefined);
  main.className = status.errors.length > 0 ? "stale" : status.outdated && !status.progress ? "outdated" : "";
  state.classList.toggle("late", main.className === "outdated" && !status.fault);
  run.textContent = status.onCommand.length > 0 ? "Run all" : "Run";
  run.disabled = status.errors.length > 0;
  run.hidden = !(cancel.hidden = bar.hidden = !status.progress);
  bar.value = status.progress?.share ?? 0;
  pin.textContent = pinned ? "Unpin" : "Pin";
});

addEventListener("scrollend", () => save({ scroll: scrollY }));
cancel.hidden = bar.hidden = true;
editor.postMessage({ kind: "ready" });
