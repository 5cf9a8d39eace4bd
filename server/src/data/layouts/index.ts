// The layouts of a table. To add one, write a `Layout` in a file of its own, and choose it here.
import type { DataBlock } from "../../language/study";
import type { Layout } from "./layout";
import { units } from "./units";

/** Every table is read as one row for each unit, or for each count of like units. */
export function layoutOf(_block: DataBlock): Layout {
  return units;
}
