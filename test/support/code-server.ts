// A code-server of the test's own, on loopback, with a fresh profile and a copy of the examples as its workspace.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";

const CODE_SERVER = process.env.CRISK_CODE_SERVER ?? join(homedir(), ".cache", "crisk", "code-server-4.100.3");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
  "workbench.colorTheme": "Default Light Modern",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.editor.enablePreview": false,
};

const FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-getting-started-override",
  "--disable-proxy",
];

/** Writes a profile in `home`, and gives the flags that select it. */
function makeProfile(home, settings) {
  const config = join(home, "config.yaml");
  const userData = join(home, "data");
  mkdirSync(join(userData, "User"), { recursive: true });
  writeFileSync(config, "auth: none\n");
  writeFileSync(join(userData, "User", "settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
  return ["--config", config, "--user-data-dir", userData, "--extensions-dir", join(home, "ext")];
}

function portOf(server) {
  return new Promise((found, failed) => {
    let log = "";
    server.on("exit", () => failed(new Error(`code-server ended:\n${log}`)));
    server.stdout.on("data", (chunk) => {
      log += chunk;
      const port = /listening on http:\/\/127\.0\.0\.1:(\d+)/.exec(log)?.[1];
      if (port) found(port);
    });
  });
}

/** `install`: whether it has crisk.vsix. Without `trust`, the workspace opens in Restricted Mode. */
export async function startCodeServer({ install = true, trust = true, settings = {} } = {}) {
  if (!existsSync(join(CODE_SERVER, "installed"))) throw new Error("Run scripts/install-code-server.sh first.");

  const home = mkdtempSync(join(tmpdir(), "crisk-editor-"));
  const workspace = join(home, "examples");
  cpSync("examples", workspace, { recursive: true });

  const command = [join(CODE_SERVER, "out/node/entry.js"), ...makeProfile(home, settings)];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  if (install) execFileSync(process.execPath, [...command, "--install-extension", resolve("crisk.vsix")], { env });

  // Detached, it leads a process group, so that its extension hosts can be ended with it.
  const flags = trust ? [...FLAGS, "--disable-workspace-trust"] : FLAGS;
  const options = { env, detached: true, stdio: ["ignore", "pipe", "ignore"] };
  const server = spawn(process.execPath, [...command, ...flags], options);

  async function stop() {
    process.kill(-server.pid);
    await once(server, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  return { workspace, port: await portOf(server), stop };
}
