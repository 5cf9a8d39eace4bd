import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const familiesAsText = {
  name: "crisk-text",
  load: (id) => (id.endsWith(".crisk") ? `export default ${JSON.stringify(readFileSync(id, "utf8"))}` : undefined),
};

/** The limits only catch a hang; no test judges speed. */
function project(name, options) {
  return { plugins: [familiesAsText], test: { name, testTimeout: 300_000, hookTimeout: 300_000, ...options } };
}

const testsIn = (folder) => [`${folder}/**/*.test.{ts,mjs}`];

/** A mock does not reach a module that an earlier file has loaded, so these share nothing. */
const MOCKING = ["test/host/disk/write.test.ts"];

export default defineConfig({
  test: {
    projects: [
      // Sharing modules between files spares each of them compiling the engine again.
      project("core", { include: testsIn("test"), exclude: ["test/end-to-end", ...MOCKING], isolate: false }),
      project("mocking", { include: MOCKING }),
      project("editor", { include: testsIn("test/end-to-end/vscode"), fileParallelism: false }),
      project("slurm", { include: testsIn("test/end-to-end/slurm") }),
      // An install from git builds the package with all its tools.
      project("install", { include: testsIn("test/end-to-end/install"), testTimeout: 900_000 }),
    ],
  },
});
