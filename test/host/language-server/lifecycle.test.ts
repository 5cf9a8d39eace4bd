import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { scratch } from "../../support/cli";
import { FILES, STUDY } from "../../support/editor";
import { serverForTest } from "../../support/host";

const INVALID_REQUEST = -32600;

describe("the server", () => {
  it("refuses requests after shutdown", async () => {
    const server = await serverForTest();
    const study = await server.open(`‸${STUDY}`);
    await server.connection.sendRequest("shutdown");
    await expect(study.ask("hover")).rejects.toMatchObject({ code: INVALID_REQUEST });
    await expect(study.request("export", { folder: scratch() })).rejects.toMatchObject({ code: INVALID_REQUEST });
  });

  it.each([[[]], [null]])("serves with %j for workspace folders", async (workspaceFolders) => {
    const server = await serverForTest({ params: { workspaceFolders } });
    expect(await (await server.open(STUDY)).diagnostics()).toEqual([]);

    const [{ message }] = await (await server.open(STUDY, "untitled:1")).diagnostics();
    expect(message).toContain("has no folder yet");
  });

  it("takes the root for the folder of an editor that lists none", async () => {
    const folder = scratch(FILES);
    const server = await serverForTest({
      folder,
      params: { workspaceFolders: null, rootUri: pathToFileURL(folder).href },
    });
    expect(await (await server.open(STUDY, "untitled:1")).diagnostics()).toEqual([]);
  });

  it("checks a study whose address is no path", async () => {
    const server = await serverForTest();
    const study = await server.open(
      "distribution { a ~ weibull }\ndata { failures = 1, 2 }",
      "file:///100%/a%2Fb.crisk",
    );
    expect(await study.diagnostics()).toEqual([]);
  });

  it("reports a check that throws, and goes on", async () => {
    const breakOneName = `
      const { normalize } = String.prototype;
      String.prototype.normalize = function (form) {
        if (String(this) === "broken") throw new Error("out of order");
        return normalize.call(this, form);
      };`;
    const folder = scratch({ ...FILES, "break.cjs": breakOneName });
    const server = await serverForTest({ folder, nodeFlags: ["--require", join(folder, "break.cjs")] });

    const study = await server.open(STUDY.replace("wear", "broken"));
    expect(await study.diagnostics()).toMatchObject([
      { code: "internal", message: expect.stringContaining("out of order") },
    ]);
    await study.change(STUDY);
    expect(await study.diagnostics()).toEqual([]);
  });
});
