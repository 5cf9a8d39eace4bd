export { estimatesTable } from "../../analyses/fit/tables"; // MOVED
export { bootstrapTable } from "../../analyses/bootstrap/tables"; // MOVED
export { bayesTables } from "../../analyses/bayes/tables"; // MOVED
export { sideBySide } from "../../analyses/side-by-side/tables"; // MOVED
export { intervalName } from "../../analyses/interval-names"; // MOVED
export { number } from "../columns"; // MOVED
export { text } from "../columns"; // MOVED
