// Errors, warnings or notes, each with its fixes and a link to its line.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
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

interface Manner {
  /** They are about an earlier text, so their fixes cannot be applied. */
  isStale?: boolean;
  /** The advice is shown on request, so that several warnings leave the answers on the first screen. */
  isBrief?: boolean;
}

function DiagnosticLine({ shown, isStale, isBrief }: Manner & { shown: ShownDiagnostic }): VNode {
  const [isOpen, setOpen] = useState(false);
  const { fixes = [], ...diagnostic } = shown;
  const { severity, message } = diagnostic;
  const [what, ...advice] = message.split("\n");
  return (
    <p class={severity} data-code={diagnostic.code}>
      {LEADS[severity] && <strong>{LEADS[severity]}: </strong>}
      {what}{" "}
      <span class="advice" hidden={isBrief && !isOpen}>
        {advice.join(" ")}
      </span>{" "}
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
        {isBrief && advice.length > 0 && (
          <button class="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            advice
          </button>
        )}
        <button class="quiet" onClick={() => editor.postMessage({ kind: "reveal", diagnostic })}>
          {placeOf(diagnostic)}
        </button>
      </span>
    </p>
  );
}

export function Diagnostics({ diagnostics, ...manner }: Manner & { diagnostics: readonly ShownDiagnostic[] }): VNode {
  return (
    <>
      {diagnostics.map((shown, index) => (
        <DiagnosticLine key={index} shown={shown} {...manner} />
      ))}
    </>
  );
}
