// Errors, warnings or notes, each with its fixes and a link to its line.
import type { VNode } from "preact";
import type { ShownDiagnostic } from "../../server/src/report/document";
import { editor, saved } from "./editor";

const MOST_FIXES = 3;
const LEADS = { error: "Error", warning: "Warning", info: "" };

/** A place outside the study names its file. */
function placeOf({ file, line }: ShownDiagnostic): string {
  const isInStudy =
    decodeURIComponent(saved().uri ?? "")
      .split(/[/:]/)
      .at(-1) === file;
  return isInStudy ? `line ${line}` : `${file}, line ${line}`;
}

function DiagnosticLine({ shown, isStale }: { shown: ShownDiagnostic; isStale: boolean }): VNode {
  const { fixes = [], ...diagnostic } = shown;
  const { severity, message } = diagnostic;
  const [what, ...advice] = message.split("\n");
  return (
    <p class={severity} data-code={diagnostic.code}>
      {LEADS[severity] && <strong>{LEADS[severity]}: </strong>}
      {what} <span class="advice">{advice.join(" ")}</span>{" "}
      <span class="actions" hidden={severity === "info"}>
        {fixes.slice(0, MOST_FIXES).map((title) => (
          <button
            key={title}
            class="quiet fix"
            disabled={isStale}
            onClick={() => editor.postMessage({ kind: "fix", diagnostic, title })}
          >
            {title}
          </button>
        ))}
        <button class="quiet" onClick={() => editor.postMessage({ kind: "reveal", diagnostic })}>
          {placeOf(diagnostic)}
        </button>
      </span>
    </p>
  );
}

interface DiagnosticsProps {
  diagnostics: readonly ShownDiagnostic[];
  /** They are about an earlier text, so their fixes cannot be applied. */
  isStale?: boolean;
}

export function Diagnostics({ diagnostics, isStale = false }: DiagnosticsProps): VNode {
  return (
    <>
      {diagnostics.map((shown, index) => (
        <DiagnosticLine key={index} shown={shown} isStale={isStale} />
      ))}
    </>
  );
}
