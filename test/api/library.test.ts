import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { scratch } from "../support/cli";
import { FIT, printedJson } from "../support/host";

const { check, run } = createRequire(import.meta.url)("../../dist/index.js");

describe("the built library", () => {
  it("gives what the command line prints", async () => {
    const folder = scratch({ "study.crisk": FIT });
    expect(await run(FIT)).toEqual(printedJson(folder, "run", "study.crisk"));
  });

  it("does not look on the disk when it is handed the files", () => {
    const study = 'distribution { a ~ weibull }\ndata { file = "package.json" }';
    expect(check(study, { files: {} })).toMatchObject([{ code: "bad-file", line: 2 }]);
  });

  it("reports progress, and stops when aborted", async () => {
    const stop = new AbortController();
    const onProgress = ({ stage, share }) => {
      if (stage === "Bootstrap" && share > 0) stop.abort();
    };

    const running = run(`${FIT}bootstrap { replicates = 1e6 }`, { signal: stop.signal, onProgress });
    await expect(running).rejects.toMatchObject({ name: "AbortError", partial: { fit: { status: "converged" } } });
  });
});
