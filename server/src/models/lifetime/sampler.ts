// A source of new samples of life data.
import type { Rows } from "../../data/rows";
import type { Random } from "../../math/random";

export interface Sampler {
  /** Replaces the rows. False where the test would never end. */
  draw(random: Random, into: Rows): boolean;
}
