// A sample whose bootstrap and posterior laws are known exactly.
import { listed } from "./study";

/** Eight exponential failures, and a total time on test of 20. */
export const EXPONENTIAL = `
distribution { life ~ exponential }
scheme type_2 { n = 10; m = 8 }
${listed([0.2, 0.5, 0.8, 1.1, 1.5, 2.1, 2.7, 3.7])}
`;

/** The 2.5% and 97.5% points of χ² with 16 degrees of freedom, from tables. */
export const CHI_SQUARE = { lower: 6.9077, upper: 28.8454 };
