import { it } from "vitest";
import { expectRefusal } from "../../support/data-file";

it("asks for the decimal mark when no number settles it", () => {
  expectRefusal("time;n\n1.234;1", 2, "decimal = point");
});

it("refuses a table with both decimal marks", () => {
  expectRefusal("time;n\n1,5;1\n2.5;1", 3, "decimal marks");
});

it("does not read hexadecimal", () => {
  expectRefusal("time\n0x10", 2, "0x10");
});
