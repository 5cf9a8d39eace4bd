import { STUDY_BLOCKS } from "../language/vocabulary";
import type { Vocabulary } from "../language/words";
import { BAYES_BLOCK } from "./bayes/words";
import { BOOTSTRAP_BLOCK } from "./bootstrap/words";
import { FIT_BLOCK } from "./fit/words";
import { SIMULATE_BLOCK } from "./simulate/words";

export const VOCABULARY: Vocabulary = new Map([
  ...STUDY_BLOCKS,
  ["fit", FIT_BLOCK],
  ["bootstrap", BOOTSTRAP_BLOCK],
  ["bayes", BAYES_BLOCK],
  ["simulate", SIMULATE_BLOCK],
]);
