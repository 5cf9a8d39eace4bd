export { looksNumeric } from "../formats/grid"; // MOVED
export type { Table } from "../formats/table"; // MOVED
