// Each way of estimating has one colour in all of a report's figures.
import type { Colour } from "../report/document";
import { tone } from "../report/figure-parts";

export const LIKELIHOOD_COLOUR = tone(0);
export const BOOTSTRAP_COLOUR = tone(1);

/** By the block's place among the study's `bayes` blocks. */
export const bayesColour = (index: number): Colour => tone(2 + index);
