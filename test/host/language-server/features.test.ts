import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { CAUSES, STUDY } from "../../support/editor";
import { serverForTest } from "../../support/host";
import { APPLIANCES, listed } from "../../support/study";

async function open(marked, options?) {
  const server = await serverForTest(options);
  return server.open(marked);
}

/** With the cursor on a cause, once its fit has come. */
async function fitted(settings) {
  const study = await open(STUDY.replace("wear", "‸wear"), { settings });
  await study.tell("watch", { watching: true });
  await study.update(({ shown }) => shown);
  return study;
}

describe("the language server", () => {
  it("answers every standard request", async () => {
    const study = await open(`${STUDY}report {\nx = incidence(‸wear, 5)\n}\n`);
    const params = { context: { includeDeclaration: true }, newName: "rust", options: {} };
    const lists = ["completion", "definition", "references", "documentHighlight", "documentSymbol", "documentLink"];
    for (const feature of [...lists, "foldingRange", "codeLens", "formatting"]) {
      expect((await study.ask(feature, params)).length, feature).toBeGreaterThan(0);
    }

    const fields = {
      hover: "contents",
      signatureHelp: "signatures",
      prepareRename: "range",
      rename: "changes",
      "semanticTokens/full": "data.0",
    };
    for (const [feature, field] of Object.entries(fields)) {
      expect(await study.ask(feature, params), feature).toHaveProperty(field);
    }
  });

  it("gives a refusal to rename as an error", async () => {
    const study = await open(STUDY.replace("wear", "‸wear"));
    await expect(study.ask("rename", { newName: "Surge" })).rejects.toThrow("already in use");
  });

  it("completes file names from the disk", async () => {
    const study = await open(`${CAUSES}data { file = "sub/‸" }`);
    expect(await study.ask("completion")).toMatchObject([{ label: "e.xlsx" }]);
  });

  it("leads to a built-in family's file in the package", async () => {
    const study = await open(`${STUDY}report { x = ‸lambda[wear] }`);
    const [{ uri, range }] = await study.ask("definition");
    const lines = readFileSync(fileURLToPath(uri), "utf8").split("\n");
    expect(lines[range.start.line]).toBe("  positive = lambda");
  });
});

describe("a fit", () => {
  it("shows as a lens, hints and hovers", async () => {
    const study = await fitted({});
    const hover = await study.ask("hover");
    expect(await study.ask("codeLens")).toHaveLength(1);
    // The ends are chi-square points on 2r and 2r + 2 degrees of freedom, over twice the exposure of 100.
    const label =
      "lambda[wear] ≈ 0.02000 (95% exact interval 0.002422 to 0.07225), " +
      "lambda[surge] ≈ 0.01000 (95% exact interval 0.0002532 to 0.05572)";
    expect(await study.ask("inlayHint")).toMatchObject([{ label }]);
    expect(hover.contents.value).toContain("= 0.02000");
  });

  it("shows as none of them when the settings say so", async () => {
    const study = await fitted({ codeLens: false, inlayHints: false, hoverEstimates: false });
    const hover = await study.ask("hover");
    expect(await study.ask("codeLens")).toEqual([]);
    expect(await study.ask("inlayHint")).toEqual([]);
    expect(hover.contents.value).not.toContain("= 0.02000");
  });

  it("warns of a parameter that runs away, with a fix that shares it", async () => {
    const study = await open(`distribution {\n  ‸1, 2 ~ nadarajah_haghighi\n}\n${listed(APPLIANCES)}`);
    await study.tell("run");
    expect(await study.diagnostics(({ length }) => length > 0)).toMatchObject([
      { code: "no-finite-mle", range: { start: { line: 1 } } },
    ]);

    const [{ edit }] = await study.ask("codeAction", { context: { diagnostics: [] } });
    expect(study.edited(edit.changes[study.uri])).toContain("{\n  shared = theta\n  1, 2");
  });
});
