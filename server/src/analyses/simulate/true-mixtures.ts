// Checks that the true values of a mixture make one, and are labelled as its estimates will be.
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import { pointOf } from "../../models/lifetime/given-values";
import { labellingOf } from "../../models/lifetime/labelling";
import type { LifetimeModel } from "../../models/lifetime/model";
import { mixturesOf, sharesOf } from "../../models/lifetime/parts";

export function checkTrueMixtures(
  truth: ReadonlyMap<string, number>,
  model: LifetimeModel,
  span: Span,
  problems: Problems,
): void {
  const mixtures = mixturesOf(model);
  if (mixtures.length === 0) return;

  const x = pointOf(model, truth);
  if (mixtures.some((mixture) => sharesOf(model, mixture, x).some((share) => share <= 0))) {
    problems.error(
      "bad-value",
      span,
      "These shares leave nothing for the mixture's last part.\nKeep their sum below 1.",
    );
  } else if (labellingOf(model)?.isInOrder(x) === false) {
    const message =
      "Parts of one family are numbered by rising median in every replicate, and these true values are not.\n" +
      "Give the part with the shortest lives first.";
    problems.error("bad-value", span, message);
  }
}
