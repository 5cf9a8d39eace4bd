// The body of the page: a report's title, verdict, warnings, sections and notes.
import { DiagnosticList } from "./diagnostics";
import { element } from "./elements";
import { Keyed } from "./keyed";
import type { ShownReport, ShownSection } from "./merge";
import { SectionPart } from "./sections";

export class ReportView {
  private readonly title = element("h1");
  private readonly verdict = element("p");
  private readonly warnings = new DiagnosticList();
  private readonly sections = new Keyed<ShownSection>(element("div"), () => new SectionPart());
  private readonly notes = new DiagnosticList("notes");
  readonly root = element(
    "main",
    "",
    this.title,
    this.verdict,
    this.warnings.root,
    this.sections.root,
    this.notes.root,
  );

  /** With no report, the page is emptied. */
  show(report: ShownReport | undefined): void {
    this.title.textContent = report?.title ?? "";
    this.verdict.textContent = report?.verdict.text ?? "";
    this.verdict.className = report ? `verdict ${report.verdict.tone}` : "";

    const { diagnostics = [], sections = [] } = report ?? {};
    this.warnings.show(diagnostics.filter(({ severity }) => severity !== "info"));
    this.notes.show(diagnostics.filter(({ severity }) => severity === "info"));
    this.sections.show(sections);
  }
}
