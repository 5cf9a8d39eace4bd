import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { writeAtomically } from "../../../server/src/host/disk/write";
import { scratch } from "../../support/cli";

vi.mock("node:fs", { spy: true });
afterEach(() => vi.resetAllMocks());

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function oldFile() {
  const folder = scratch({ "t.csv": "old" });
  const path = join(folder, "t.csv");
  return { path, state: () => [fs.readdirSync(folder), fs.readFileSync(path, "utf8")] };
}

describe("putting a file in place", () => {
  it.each(["EPERM", "EBUSY", "EACCES"])("outlasts a passing %s", (code) => {
    const { path, state } = oldFile();
    vi.mocked(fs.renameSync).mockImplementationOnce(failing(code)).mockImplementationOnce(failing(code));
    writeAtomically(path, ["new"]);
    expect(state()).toEqual([["t.csv"], "new"]);
  });

  it("names a file that stays held, and leaves it as it was", () => {
    const { path, state } = oldFile();
    vi.mocked(fs.renameSync).mockImplementation(failing("EBUSY"));
    expect(() => writeAtomically(path, ["new"])).toThrow(`${path} is held by another program`);
    expect(state()).toEqual([["t.csv"], "old"]);
  });

  it("does not try again after any other fault", () => {
    const { path } = oldFile();
    vi.mocked(fs.renameSync).mockImplementation(failing("EIO"));
    expect(() => writeAtomically(path, ["new"])).toThrow("cannot be written (EIO)");
    expect(fs.renameSync).toHaveBeenCalledOnce();
  });

  it("closes its descriptor when the disk is full", () => {
    const { path, state } = oldFile();
    vi.mocked(fs.writeFileSync).mockImplementationOnce(failing("ENOSPC"));
    expect(() => writeAtomically(path, ["new"])).toThrow("ENOSPC");

    const descriptor = vi.mocked(fs.openSync).mock.results.at(-1).value;
    expect(fs.closeSync).toHaveBeenCalledWith(descriptor);
    expect(state()).toEqual([["t.csv"], "old"]);
  });
});
