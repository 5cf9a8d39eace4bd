export { dataTables } from "../../analyses/fit/data-tables"; // MOVED
export { goodnessTable } from "../../analyses/goodness/tables"; // MOVED
export { testsTable } from "../../analyses/compare/tables"; // MOVED
export { comparisonTable } from "../../analyses/compare/tables"; // MOVED
