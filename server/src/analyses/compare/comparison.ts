export { criteriaOf } from "./criteria"; // MOVED
export { compareFamilies } from "./families"; // MOVED
export { checkTests, runTests } from "./ratio-tests"; // MOVED
export { varied, type Fitted } from "./rival-fits"; // MOVED
export { checkRelation } from "../fit/stress-relation"; // MOVED
