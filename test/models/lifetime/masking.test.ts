// Hiding the causes of simulated failures.
import { it } from "vitest";
import { observedMasking } from "../../../server/src/models/lifetime/masking";
import { rowsOf, simulatedTests } from "../../support/simulated";
import { expectWithin } from "../../support/study";

it("keeps each candidate set at its observed share of the failures", () => {
  const observed = rowsOf([
    { time: 1, causes: 0b001, count: 20 },
    { time: 1, causes: 0b010, count: 20 },
    { time: 1, causes: 0b100, count: 30 },
    { time: 1, causes: 0b011, count: 20 },
    { time: 1, causes: 0b111, count: 10 },
  ]);
  const draw = simulatedTests(
    "distribution { a, b, c ~ exponential }\nscheme complete { n = 20000 }",
    { "lambda[a]": 1, "lambda[b]": 1, "lambda[c]": 1 },
    observedMasking(observed, 3),
  );

  const { rows } = draw();
  const shareOf = (set) => rows.filter(({ causes }) => causes === set).length / 20000;
  expectWithin(shareOf(0b011), 0.2, 0.012);
  expectWithin(shareOf(0b111), 0.1, 0.012);
  expectWithin(shareOf(0b100), 0.3, 0.012);
});
