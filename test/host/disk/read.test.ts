import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratch } from "../../support/cli";
import { printedJson } from "../../support/host";

const studyReading = (name) => scratch({ "s.crisk": `distribution { a ~ weibull }\ndata { file = "${name}" }` });

function expectRefusal(folder, words) {
  const { diagnostics } = printedJson(folder, "check", "s.crisk");
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining(words) }]);
}

describe("a data file", () => {
  const onUnix = it.runIf(process.platform !== "win32");

  it("cannot be a folder", () => {
    expectRefusal(studyReading("."), "a folder");
  });

  onUnix("cannot be a pipe", () => {
    const folder = studyReading("pipe");
    execFileSync("mkfifo", [join(folder, "pipe")]);
    expectRefusal(folder, "a pipe");
  });

  onUnix("cannot be a device", () => {
    expectRefusal(studyReading("/dev/zero"), "a device");
  });
});
