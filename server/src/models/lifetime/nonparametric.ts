export { medianRanks, type RankedFailure } from "./median-ranks"; // MOVED
export { chosenSteps, ProductLimit, type Step } from "./product-limit"; // MOVED
export { turnbull } from "./turnbull"; // MOVED
