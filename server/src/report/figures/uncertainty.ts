export { intervalFigures } from "../../analyses/side-by-side/figures"; // MOVED
export { bootstrapFigures } from "../../analyses/bootstrap/figures"; // MOVED
export { bayesFigures } from "../../analyses/bayes/figures"; // MOVED
export { MOST_DRAWN } from "../figure-parts"; // MOVED
