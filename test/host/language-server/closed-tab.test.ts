import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { QUICK } from "../../support/cautions";
import { scratch } from "../../support/cli";
import { STUDY } from "../../support/editor";
import { ENDLESS_STUDY, serverForTest } from "../../support/host";

async function closedUnderPreview(text, begin) {
  const server = await serverForTest();
  const study = await server.open(text);
  await study.tell("watch", { watching: true });
  await begin(study);
  await study.close();
  return { server, study };
}

const fitted = (study) => study.update(({ shown }) => shown);

describe("a previewed study whose tab is closed", () => {
  it("goes on with its run, which can be cancelled and exported", async () => {
    const { study } = await closedUnderPreview(ENDLESS_STUDY, (open) => open.tell("run"));
    await study.update(({ shown, status }) => shown?.complete && status.progress);
    await study.tell("cancel");
    await study.update(({ status }) => !status.progress);

    const folder = scratch();
    expect(await study.request("export", { folder })).not.toHaveProperty("refusal");
    expect(existsSync(join(folder, "report.html"))).toBe(true);
  });

  it("keeps its result when it is opened again unchanged", async () => {
    const { server, study } = await closedUnderPreview(STUDY + QUICK, fitted);
    await server.open(STUDY + QUICK, study.uri);
    expect(await study.request("export", { folder: scratch() })).toEqual({ complete: true });
  });

  it("is checked afresh when it comes back changed", async () => {
    const { server, study } = await closedUnderPreview(STUDY, fitted);
    const back = await server.open(`${STUDY}levl = 0.9`, study.uri);
    const [{ message }] = await back.diagnostics(({ length }) => length > 0);
    expect(message).toContain("Did you mean level?");
  });

  it("is forgotten when the preview leaves it too", async () => {
    const { study } = await closedUnderPreview(STUDY, fitted);
    await study.tell("watch", { watching: false });
    expect(await study.request("export", { folder: scratch() })).toEqual({ refusal: "The study is not open." });
  });
});
