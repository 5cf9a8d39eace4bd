// A real VS Code (code-server) in Chromium, with a fresh profile and a copy of the examples as its workspace.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { chromium } from "playwright-core";

const CODE_SERVER = process.env.CRISK_CODE_SERVER ?? join(homedir(), ".cache", "crisk", "code-server-4.100.3");

export function launchBrowser() {
  const executablePath =
    process.env.CRISK_CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  if (!executablePath) throw new Error("These tests need chromium on the PATH, or CRISK_CHROMIUM.");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  return chromium.launch({ executablePath, args });
}

function portOf(server) {
  return new Promise((found, failed) => {
    let log = "";
    server.on("exit", () => failed(new Error(`code-server ended:\n${log}`)));
    server.stdout.on("data", (chunk) => {
      const port = /listening on http:\/\/127\.0\.0\.1:(\d+)/.exec((log += chunk))?.[1];
      if (port) found(port);
    });
  });
}

export async function startEditor({
  install = true,
  trust = true,
  settings = {},
  viewport = { width: 1600, height: 1000 },
} = {}) {
  if (!existsSync(join(CODE_SERVER, "installed"))) throw new Error("Run scripts/install-code-server.sh first.");
  const home = mkdtempSync(join(tmpdir(), "crisk-editor-"));
  const workspace = join(home, "examples");
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  cpSync("examples", workspace, { recursive: true });
  mkdirSync(join(home, "data", "User"), { recursive: true });
  writeFileSync(join(home, "config.yaml"), "auth: none\n");
  const base = {
    "workbench.startupEditor": "none",
    "editor.minimap.enabled": false,
    "editor.stickyScroll.enabled": false,
    "files.autoSave": "off",
    "workbench.colorTheme": "Default Light Modern",
    "security.workspace.trust.startupPrompt": "never",
    "workbench.editor.enablePreview": false,
  };
  writeFileSync(join(home, "data", "User", "settings.json"), JSON.stringify({ ...base, ...settings }));
  const command = [
    join(CODE_SERVER, "out/node/entry.js"),
    "--config",
    join(home, "config.yaml"),
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "ext"),
  ];
  if (install) execFileSync(process.execPath, [...command, "--install-extension", resolve("crisk.vsix")], { env });
  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-getting-started-override",
    "--disable-proxy",
    ...(trust ? ["--disable-workspace-trust"] : []),
  ];
  const server = spawn(process.execPath, [...command, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const port = await portOf(server);
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(40_000);

  const editor = {
    page,
    workspace,
    port,
    home,
    url: `http://127.0.0.1:${port}/?folder=${encodeURIComponent(workspace)}`,
    panel: (index = 0) => page.locator("iframe.webview.ready").nth(index).contentFrame().frameLocator("#active-frame"),
    async start() {
      await page.goto(editor.url);
      await page.getByRole("treeitem", { name: "mice.crisk" }).waitFor();
      return editor;
    },
    async pick(text, row = text) {
      await page.locator(".quick-input-box input").fill(text);
      await page.locator(".quick-input-list .monaco-list-row", { hasText: row }).first().click();
    },
    async command(name) {
      await page.locator(".statusbar").click({ position: { x: 700, y: 8 } });
      await page.keyboard.press("F1");
      await editor.pick(`>${name}`, name);
    },
    async open(name) {
      await editor.command("View: Focus First Editor Group");
      await editor.command("Go to File...");
      await editor.pick(name, name.split("/").at(-1));
      await page.locator(".editor-group-container.active .tab.active", { hasText: name.split("/").at(-1) }).waitFor();
      await page.locator(".editor-group-container.active .view-line").first().waitFor();
    },
    word: (text) => page.locator(".editor-instance .view-line span span", { hasText: text }).first(),
    /** Types over a word of the study. */
    async retype(word, text) {
      // A hover left open would cover the word.
      await page.mouse.move(0, 0);
      await page.locator(".monaco-hover:visible").waitFor({ state: "detached" });
      await editor.word(word).dblclick();
      await page.keyboard.type(text);
      await page.keyboard.press("Escape");
    },
    async hover(target) {
      const { x, y, width, height } = await target.boundingBox();
      await page.mouse.move(x + width / 2, y + 60);
      await page.mouse.move(x + width / 2, y + height / 2, { steps: 6 });
      return page.locator(".monaco-hover:visible");
    },
    screenshot: (path) => page.screenshot({ path, animations: "disabled" }),
    async stop() {
      await browser.close();
      process.kill(-server.pid);
      await once(server, "exit");
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  return editor;
}
