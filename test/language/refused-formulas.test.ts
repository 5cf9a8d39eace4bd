// Data are read after an error too, for the editor's sake, so a formula that was refused must not throw there.
import { describe, expect, it } from "vitest";
import { errors } from "../support/study";

const FILES = { "d.csv": "hours,v,start,end\n10,2,2025-01-01,2025-02-01\n30,3,2025-01-01,2025-03-01\n" };
const LIFE = "distribution { life ~ weibull }\n";
const PLACES = [
  'data { file = "d.csv"; time = @ }',
  'data { file = "d.csv"; time = end - start - @; as_of = "2025-06-01" }',
  'data { file = "d.csv"; time = hours; entry = @ }',
  "data { failures = 10, 20; time = @ }",
  'data { file = "d.csv"; time = hours }\nstress { terms = @; activation_energy = 0.7 }',
  "stress { terms = @; use = 3 }\nscheme type_2 at 3 { n = 5; m = 3 }\nsimulate {}",
];
const FORMULAS = [
  "Removed(365)",
  "ln(v)",
  "log()",
  "arrhenius()",
  "log(v, 2)",
  "()",
  "v * ()",
  "constructor(v)",
  "v | v",
];

describe.each(PLACES)("%s", (place) => {
  it.each(FORMULAS)("reports %s", (formula) => {
    expect(errors(LIFE + place.replace("@", formula), FILES)).not.toEqual([]);
  });
});
