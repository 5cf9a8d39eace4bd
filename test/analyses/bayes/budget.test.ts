// Where chains run. None of this may change a draw, which test/host/threads.test.ts checks.
import { expect, it } from "vitest";
import { checkedStudy } from "../../support/study";

const EXACT = "data { failures = 3, 5, 8, 13, 21 }";
const INSPECTED = "data {\nafter, time\n0, 3\n3, 6\n3, 6\n6, 9\n9, 12\n}";

it.each([
  ["a small sample's usual chains", "brief", EXACT, ""],
  ["very long chains", "heavy", EXACT, "draws = 400000"],
  ["the usual chains where rows may be costly", "long", INSPECTED, ""],
])("counts %s as %s work", (_, workload, data, settings) => {
  const study = `distribution { life ~ weibull }\n${data}\nbayes { eta, beta ~ lognormal(1, 2)\n${settings} }`;

  const { analyses } = checkedStudy(study);

  expect(analyses.flatMap(({ task }) => task.workload ?? [])).toEqual([workload]);
});
