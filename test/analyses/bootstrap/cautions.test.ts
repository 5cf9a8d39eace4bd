// What the bootstrap says of the ends that should not be trusted, and of the lives that it leaves out.
import { expect, it } from "vitest";
import { bootstrapTable } from "../../../server/src/analyses/bootstrap/tables";
import { quickFixes } from "../../../server/src/editor/quick-fixes";
import { editing, URI } from "../../support/editor";
import { checkedStudy, run } from "../../support/study";

const STUDY = "distribution { life ~ exponential }\ndata { failures = 10, 50, 90 }\n";
const PLANNED = `${STUDY}scheme complete { n = 3 }\n`;
const notesOf = ({ bootstrap, study }) => bootstrapTable(bootstrap, study).notes.join(" ");

it("notes a t end that no reliability can have", async () => {
  const outcome = await run(`${PLANNED}report { r = reliability(200) }\nbootstrap { replicates = 400 }`);
  const { r, lambda } = outcome.bootstrap.estimates;

  expect(r.intervals.t[1]).toBeGreaterThan(1);
  expect([r.t_out_of_range, lambda.t_out_of_range]).toEqual([true, undefined]);
  expect(notesOf(outcome)).toContain("values that r cannot have");
});

it("notes a percentile end with five replicates beyond it", async () => {
  const outcome = await run(`${PLANNED}bootstrap { replicates = 200; intervals = percentile }`);

  expect(notesOf(outcome)).toContain("rests on fewer than 10 replicates");
});

it("notes a BCa end that its correction has pushed into the last replicates", async () => {
  // The exact lower end for a rate from 3 failures is at the 0.01% point of the refits.
  const outcome = await run(`${PLANNED}bootstrap { replicates = 600; intervals = percentile, bca }`);

  expect(outcome.bootstrap.estimates.lambda.unsteady).toEqual(["bca"]);
});

it.each(["‸bootstrap {}", "‸bayes { lambda ~ gamma(1, 1) }"])("offers a B10 to %s", (block) => {
  const { study, position, edited } = editing(STUDY + block);
  const fixes = quickFixes(study, [], { start: position, end: position });

  expect(fixes).toHaveLength(2);
  for (const { edit } of fixes) {
    const { problems, quantities } = checkedStudy(edited(edit.changes[URI]));
    expect(problems.list).toEqual([]);
    expect(quantities.map(({ name }) => name)).toContain("b10");
  }
});
