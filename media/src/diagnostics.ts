// A list of errors, warnings or notes, each with a link to its line.
import type { Diagnostic } from "../../server/src/api/results";
import { diagnosticHtml } from "../../server/src/report/export/html";
import { editor } from "./editor";
import { button, element, setHtml } from "./elements";
import { Keyed, type Part } from "./keyed";

class DiagnosticPart implements Part<Diagnostic> {
  private diagnostic!: Diagnostic;
  private readonly text = element("span");
  private readonly link = button("", () => editor.postMessage({ kind: "reveal", diagnostic: this.diagnostic }));
  readonly root = element("p", "", this.text, " ", this.link);

  show(diagnostic: Diagnostic): void {
    this.diagnostic = diagnostic;
    this.root.className = diagnostic.severity;
    this.link.textContent = `line ${diagnostic.line}`;
    this.link.hidden = diagnostic.severity === "info";
    setHtml(this.text, diagnosticHtml(diagnostic));
  }
}

export class DiagnosticList {
  readonly root: HTMLElement;
  private readonly parts: Keyed<Diagnostic & { id: string }>;

  constructor(className = "") {
    this.root = element("div", className);
    this.parts = new Keyed<Diagnostic & { id: string }>(this.root, () => new DiagnosticPart());
  }

  show(diagnostics: readonly Diagnostic[]): void {
    this.parts.show(diagnostics.map((diagnostic, index) => ({ ...diagnostic, id: String(index) })));
  }
}
