// Sharing a loop's parts among threads.
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { allocatorFor, doChore, isShared, withCrew } from "../../../server/src/math/crew";
import { countsToPlaces } from "../../../server/src/math/crew/chore";
import { scratch } from "../../support/cli";
import { failing, signing } from "./chores";

const PARTS = 200;
const LARGE = 1e6;
const OWN_SIGNATURE = threadId + 1;

function crewOf(workers) {
  const crewFile = join(scratch(), "crew.cjs");
  buildSync({ entryPoints: ["test/math/crew/chores.ts"], bundle: true, platform: "node", outfile: crewFile });
  return { workers, crewFile };
}

function signatures(chore, { rows = LARGE, waits = true } = {}) {
  const allocate = allocatorFor(rows);
  const columns = { signed: allocate(Int32Array, PARTS), arrived: allocate(Int32Array, 1).fill(waits ? 0 : 1) };
  doChore(chore, { columns, caller: threadId }, PARTS);
  return [...columns.signed];
}

it("has each part done once, some of them by the other thread, before it returns", async () => {
  const signed = await withCrew(crewOf(2), () => signatures(signing));

  const others = new Set(signed.filter((signature) => signature !== OWN_SIGNATURE));
  expect(others.size).toBe(1);
  expect(signed).not.toContain(0);
});

it("fails where another thread has failed at a part", async () => {
  const work = withCrew(crewOf(2), () => signatures(failing));

  await expect(work).rejects.toThrow("A thread failed while testing a failure.");
});

it("does every part itself if no other thread can start", async () => {
  const crew = { workers: 3, crewFile: join(scratch(), "missing.js") };

  const signed = await withCrew(crew, () => signatures(signing, { waits: false }));

  expect(signed).toEqual(Array(PARTS).fill(OWN_SIGNATURE));
});

it("gives work that goes on a fresh thread once other work has ended", async () => {
  const otherThread = () => signatures(signing).find((signature) => signature !== OWN_SIGNATURE);
  const crew = crewOf(2);

  const [first, second] = await withCrew(crew, async () => [await withCrew(crew, otherThread), otherThread()]);

  expect(second).toBeGreaterThan(first);
});

it("keeps a small table's work to itself", async () => {
  const signed = await withCrew(crewOf(2), () => signatures(signing, { rows: 1000, waits: false }));

  expect(signed).toEqual(Array(PARTS).fill(OWN_SIGNATURE));
});

it("shares memory only while a crew is engaged, and with more than one worker", async () => {
  const shares = () => isShared(allocatorFor(LARGE)(Uint8Array, 1));
  const afterInnerUse = async () => {
    await withCrew(crewOf(2), shares);
    return shares();
  };

  expect(await withCrew(crewOf(1), shares)).toBe(false);
  expect(await withCrew(crewOf(2), afterInnerUse)).toBe(true);
  expect(shares()).toBe(false);
});

it("places each part's share of a bin after those of the parts before", () => {
  // Two parts, with counts for three bins each.
  const places = Int32Array.of(2, 0, 1, 3, 4, 0);
  const bounds = new Int32Array(4);

  countsToPlaces(places, bounds);

  expect([...places]).toEqual([0, 5, 9, 2, 5, 10]);
  expect([...bounds]).toEqual([0, 5, 9, 10]);
});
