// Builds crisk.vsix from a staging folder, since the npm package and the extension hold different files.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";

const SHIPPED = ["dist", "syntaxes", "media/icon.png", "media/walkthrough", "examples", "docs", "LICENSE", "README.md"];
const NPM_ONLY_FILE = /[\\/](cli\.js|index\.js|\w+\.d\.ts)$/;
const NPM_ONLY_KEYS = ["scripts", "devDependencies", "bin", "exports", "types", "files"];

function stageFiles(stage) {
  for (const path of SHIPPED) {
    cpSync(path, join(stage, path), { recursive: true, filter: (source) => !NPM_ONLY_FILE.test(source) });
  }
  writeFileSync(join(stage, ".vscodeignore"), ".vscodeignore\n");
}

function stageManifest(stage) {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const key of NPM_ONLY_KEYS) delete manifest[key];
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
}

const stage = mkdtempSync(join(tmpdir(), "crisk-vsix-"));
try {
  stageFiles(stage);
  stageManifest(stage);
  await createVSIX({
    cwd: stage,
    packagePath: resolve("crisk.vsix"),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(stage, { recursive: true });
}
