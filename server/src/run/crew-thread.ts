// The entry of a crew's threads. It has the chores alone, so that it is small and starts at once.
import { findingRepeats, readingNumbers } from "../data/formats/text/column-chores";
import { splitting } from "../data/formats/text/split";
import { serve } from "../math/crew/serve";
import { dealing, gathering, placing, sortingBuckets } from "../math/large-sort";
import { summingRows } from "../math/long-sums";
import { fillingRuns, measuringRuns } from "../models/lifetime/age-runs";
import { takingHazards } from "../models/lifetime/hazard-chore";

serve([
  splitting,
  readingNumbers,
  findingRepeats,
  dealing,
  placing,
  sortingBuckets,
  gathering,
  measuringRuns,
  fillingRuns,
  summingRows,
  takingHazards,
]);
