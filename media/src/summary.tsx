// The first screen: what the data say, and what to beware of.
import type { VNode } from "preact";
import type { Report } from "../../server/src/report/document";
import { Diagnostics } from "./diagnostics";

export function SummaryTab({ report }: { report: Report }): VNode {
  return (
    <>
      <p class={`verdict ${report.verdict.tone}`}>{report.verdict.text}</p>
      <Diagnostics diagnostics={report.diagnostics} />
    </>
  );
}
