// A remark on a one-sided bound that says how good the product may be, where the analyst needs to know how bad.
import { replace } from "../../language/fixes";
import type { Problems } from "../../language/problems";
import type { Study } from "../../language/study";
import { listed } from "../../language/wording";
import { cautiousSide } from "../../models/quantity";
import type { Estimated } from "./value-remarks";

export function remarkOnOptimism(
  estimated: readonly Estimated[],
  { bounds, boundsSpan, report }: Study,
  x: Float64Array,
  problems: Problems,
): void {
  if (!boundsSpan || (bounds !== "lower" && bounds !== "upper")) return;

  // Parameters are left out: `bounds = upper` is right for a failure rate, whatever it does to a scale beside it.
  const cautious = bounds === "lower" ? "upper" : "lower";
  const optimistic = estimated.filter(
    ({ quantity, result }) =>
      !quantity.isParameter && result.bounds === bounds && cautiousSide(quantity, x) === cautious,
  );
  if (optimistic.length === 0) return;

  const names = listed(optimistic.map(({ quantity }) => quantity.name));
  problems.add({
    // Figures that the study did not name may not be what it is read for.
    severity: report ? "warning" : "info",
    code: "optimistic-bound",
    message:
      `The ${bounds} bound on ${names} is the optimistic side: it says how good the product may be, not how bad.\n` +
      "Write bounds = conservative to bound each figure toward shorter life.",
    span: boundsSpan,
    fixes: [replace("Change to bounds = conservative", boundsSpan, "conservative")],
  });
}
