// The table of B-lives.
import type { VNode } from "preact";
import type { BLives } from "../../../server/src/host/protocol";
import { editor } from "../editor";
import { Remarks } from "./controls";

interface BLivesProps {
  bLives: BLives;
  unit?: string;
  /** They answer an earlier question. */
  isOutdated: boolean;
}

export function BLivesTable({ bLives, unit, isOutdated }: BLivesProps): VNode {
  const copy = (): void => {
    if (!isOutdated) editor.postMessage({ kind: "copy", text: bLives.copy });
  };
  return (
    <section class={isOutdated ? "b-lives is-outdated" : "b-lives"}>
      <div class="heading">
        <h3 id="b-lives">B-lives{unit && ` (${unit})`}</h3>
        <button class="link" aria-label="Copy the B-lives" onClick={copy}>
          Copy
        </button>
      </div>
      <table aria-labelledby="b-lives">
        <thead>
          <tr>
            <td />
            <th scope="col">Estimate</th>
            <th scope="col">Lower</th>
            <th scope="col">Upper</th>
          </tr>
        </thead>
        <tbody>
          {bLives.rows.map(({ label, cells, isFarOut }) => (
            <tr key={label}>
              <th scope="row">
                {label} {isFarOut && <span class="far-out">beyond the data</span>}
              </th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">{bLives.note}</p>
      <Remarks remarks={bLives.remarks} />
    </section>
  );
}
