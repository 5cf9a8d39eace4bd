// Errors, warnings or notes, each with a link to its line.
import type { VNode } from "preact";
import type { Diagnostic } from "../../server/src/api/results";
import { editor } from "./editor";

function DiagnosticLine({ diagnostic }: { diagnostic: Diagnostic }): VNode {
  const [what, ...advice] = diagnostic.message.split("\n");
  return (
    <p class={diagnostic.severity}>
      {what} <span class="advice">{advice.join(" ")}</span>{" "}
      <button class="quiet" onClick={() => editor.postMessage({ kind: "reveal", diagnostic })}>
        line {diagnostic.line}
      </button>
    </p>
  );
}

export function Diagnostics({ diagnostics }: { diagnostics: readonly Diagnostic[] }): VNode {
  return (
    <>
      {diagnostics.map((diagnostic, index) => (
        <DiagnosticLine key={index} diagnostic={diagnostic} />
      ))}
    </>
  );
}
