// A check that the analyses of uncertainty share.
import type { Span } from "../language/positions";
import type { Problems } from "../language/problems";
import type { ModelledStudy } from "./modelled-study";

export function checkSomethingIsFree({ model }: ModelledStudy, block: Span, problems: Problems): void {
  if (model.size > 0) return;
  const message = "Every parameter is fixed, so there is nothing to estimate.\nFree one, or remove this block.";
  problems.error("bad-value", block, message);
}
