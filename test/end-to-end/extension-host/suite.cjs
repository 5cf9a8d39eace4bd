// Runs inside the extension host, in a copy of examples/: under code-server, and under desktop VS Code.
const assert = require("node:assert/strict");
const vscode = require("vscode");

const { executeCommand } = vscode.commands;
const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

async function until(find) {
  for (let tries = 0; tries < 600; tries++) {
    const found = await find();
    if (found) return found;
    await new Promise((later) => setTimeout(later, 100));
  }
  throw new Error(`Never happened: ${find}`);
}

const TESTS = {
  async "an unsaved study gets diagnostics and a quick fix"() {
    const { uri } = await vscode.workspace.openTextDocument({
      language: "crisk",
      content: "distribution { a ~ wiebull }\ndata { failures = 1, 2 }",
    });
    await vscode.window.showTextDocument(uri);
    const { range } = await until(() => vscode.languages.getDiagnostics(uri)[0]);
    const [fix] = await executeCommand("vscode.executeCodeActionProvider", uri, range);
    assert.equal(fix.title, "Change to weibull");
    await vscode.workspace.applyEdit(fix.edit);
    await until(() => vscode.languages.getDiagnostics(uri).length === 0);
    await executeCommand("workbench.action.revertAndCloseActiveEditor");
  },

  async "the fit opens beside the text, leaves it the focus, and gives hints and an export"() {
    const { document } = await vscode.window.showTextDocument(inWorkspace("mice.crisk"));
    await executeCommand("crisk.runFit");
    const hints = await until(async () =>
      (await executeCommand("vscode.executeInlayHintProvider", document.uri, new vscode.Range(0, 0, 99, 0)))
        .map(({ label }) => label)
        .join(),
    );
    assert.match(hints, /beta ≈ 1\.147/);
    assert.deepEqual(
      vscode.window.tabGroups.all.map(({ activeTab, isActive }) => [activeTab.label, isActive]),
      [
        ["mice.crisk", true],
        ["Fit: mice.crisk", false],
      ],
    );
    await executeCommand("crisk.export", inWorkspace("out"));
    assert.equal(
      JSON.parse(Buffer.from(await vscode.workspace.fs.readFile(inWorkspace("out/result.json")))).data.units,
      61,
    );
  },

  async "a data file becomes a study with no errors"() {
    await executeCommand("crisk.newStudyFromData", inWorkspace("data/simulated-pumps.csv"));
    const { document } = await until(() =>
      vscode.window.visibleTextEditors.find((editor) => editor.document.fileName.endsWith("simulated-pumps.crisk")),
    );
    const hints = await until(async () =>
      (await executeCommand("vscode.executeInlayHintProvider", document.uri, new vscode.Range(0, 0, 99, 0)))
        .map(({ label }) => label)
        .join(),
    );
    assert.match(hints, /eta\[Seal\]/);
  },
};

exports.run = async () => {
  for (const [name, test] of Object.entries(TESTS)) {
    await test();
    console.log(`passed: ${name}`);
  }
};
