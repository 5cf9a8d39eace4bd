import { describe, expect, it } from "vitest";
import { plainOfMarkdown, plainOfSnippet } from "../../../server/src/host/language-server/plain-text";
import { STUDY } from "../../support/editor";
import { serverForTest } from "../../support/host";

async function inPlainEditor(text, capabilities = {}) {
  const server = await serverForTest({ params: { capabilities } });
  return { server, study: await server.open(text) };
}

describe("an editor that declares nothing", () => {
  it("gets completions with no snippets, Markdown or newer kinds", async () => {
    const { study } = await inPlainEditor("‸");
    const items = await study.ask("completion");
    expect(items.find(({ label }) => label === "distribution").textEdit.newText).toBe(
      "distribution {\n\tlife ~ weibull\n}",
    );
    for (const { insertTextFormat, documentation, kind } of items) {
      expect([insertTextFormat, typeof documentation, kind <= 18]).toEqual([1, "string", true]);
    }
  });

  it("gets a plain hover, and signatures whose parameters are text", async () => {
    const { study } = await inPlainEditor(`${STUDY}report { b = quantile‸(0.1) }`);
    const { contents } = await study.ask("hover");
    expect(contents.kind).toBe("plaintext");
    expect(contents.value).not.toContain("`");

    const { signatures } = await study.ask("signatureHelp", { position: { line: 6, character: 22 } });
    expect(signatures[0].parameters[0].label).toBe("p");
  });

  it("gets a flat outline, and no options that it did not ask for", async () => {
    const { server, study } = await inPlainEditor(STUDY);
    expect(await study.ask("documentSymbol")).toContainEqual(
      expect.objectContaining({ name: "file", containerName: "data" }),
    );
    expect(server.initialized.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
  });

  it("gets a fix as a command, if it can apply an edit", async () => {
    const misspelt = STUDY.replace("exponential", "‸exponentail");
    const { server, study } = await inPlainEditor(misspelt, { workspace: { applyEdit: true } });
    let mended;
    server.connection.onRequest("workspace/applyEdit", ({ edit }) => {
      mended = study.edited(edit.changes[study.uri]);
      return { applied: true };
    });

    const [command] = await study.ask("codeAction", { context: { diagnostics: [] } });
    await server.connection.sendRequest("workspace/executeCommand", command);
    expect(mended).toBe(STUDY);
  });
});

describe("plain text", () => {
  it("of a snippet has its defaults and its escaped signs", () => {
    expect(plainOfSnippet('a[$1] = ${2:0.1} "\\$5" {\\}$0')).toBe('a[] = 0.1 "$5" {}');
  });

  it("of Markdown keeps the signs in code", () => {
    expect(plainOfMarkdown("**a\\_b** is `x**2 \\_`\n```crisk\nn = `3`\n```")).toBe("a_b is x**2 \\_\nn = `3`");
  });
});
