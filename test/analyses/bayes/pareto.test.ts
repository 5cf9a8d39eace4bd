import { describe, it } from "vitest";
import { paretoShape } from "../../../server/src/analyses/bayes/pareto";
import { expectWithin } from "../../support/study";

describe("Pareto k̂", () => {
  it.each([0.2, 0.9])("finds a tail of shape %f", (shape) => {
    const count = 50_000;
    const quantileAt = (rank) => (1 - (rank + 0.5) / count) ** -shape;

    expectWithin(paretoShape(count, quantileAt), shape, 0.03);
  });
});
