import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratch } from "../../support/cli";
import { CSV, STUDY } from "../../support/editor";
import { serverForTest } from "../../support/host";

describe("published diagnostics", () => {
  it("are at UTF-16 positions, and go when mended", async () => {
    const server = await serverForTest();
    const study = await server.open(`title = "🔧"; levl = 0.9\n${STUDY}`);
    const [{ range, message }] = await study.diagnostics();
    expect(study.textAt(range)).toBe("levl");
    expect(message).toContain("Did you mean level?");

    await study.change(STUDY);
    expect(await study.diagnostics()).toEqual([]);
  });

  it("follow a data file on the disk, and point at its row", async () => {
    const server = await serverForTest();
    const study = await server.open(STUDY);
    await study.diagnostics();

    // The watcher may take its first look after the first write, and so miss it.
    const writing = setInterval(() => writeFileSync(join(server.folder, "d.csv"), `${CSV}-5,wear,A\n`), 500);
    onTestFinished(() => clearInterval(writing));

    const inFile = await server.next("textDocument/publishDiagnostics", ({ uri }) => uri.endsWith("d.csv"));
    expect(inFile.diagnostics).toMatchObject([{ range: { start: { line: 5 } } }]);
    expect(await study.diagnostics(({ length }) => length > 0)).toHaveLength(1);
  });

  it("come for every half-typed prefix of a study", async () => {
    const text = readFileSync("examples/mice.crisk", "utf8");
    const server = await serverForTest();
    const study = await server.open("");
    for (let end = 0; end < text.length; end += 7) {
      await study.change(text.slice(0, end));
      expect(await study.diagnostics()).toBeInstanceOf(Array);
    }
  });
});

describe("in Restricted Mode", () => {
  /** The workspace and the folder above it each have a d.csv, and a link leads up. */
  function restrictedServer() {
    const above = scratch({ "d.csv": CSV });
    const folder = join(above, "work");
    mkdirSync(folder);
    writeFileSync(join(folder, "d.csv"), CSV);
    symlinkSync(above, join(folder, "link"), "junction");
    return serverForTest({ folder, trusted: false });
  }

  it("an unsaved study reads the workspace's files", async () => {
    const server = await restrictedServer();
    const study = await server.open(STUDY, "untitled:Untitled-1");
    expect(await study.diagnostics()).toEqual([]);
  });

  it.each(["../d.csv", "link/d.csv"])("%s is neither read nor linked to", async (name) => {
    const server = await restrictedServer();
    const study = await server.open(STUDY.replace("d.csv", name));
    const [{ message }] = await study.diagnostics();
    expect(message).toContain("Restricted Mode");
    expect(await study.ask("documentLink")).toEqual([]);
  });
});
