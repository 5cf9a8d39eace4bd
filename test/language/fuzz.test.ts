import { expect, it } from "vitest";
import { fuzz } from "../support/fuzz";

const RUNS = Number(process.env.CRISK_FUZZ ?? 1500);
const NO_TIME_LIMIT = { timeout: 0 };

it.each(["study", "table", "workbook"])(
  "gives a result or a diagnostic for any change to a %s",
  NO_TIME_LIMIT,
  async (kind) => {
    const { accepted, refused } = await fuzz(kind, RUNS);

    console.log(`${kind}: ${accepted} accepted, ${refused} refused`);
    expect(accepted).toBeGreaterThan(0);
    expect(refused).toBeGreaterThan(0);
  },
);
