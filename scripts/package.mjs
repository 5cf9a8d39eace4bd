// Builds crisk.vsix from a staging folder, since the npm package and the extension hold different files.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";

const stage = mkdtempSync(join(tmpdir(), "crisk-vsix-"));
const wanted = ["dist", "syntaxes", "media/icon.png", "media/walkthrough", "examples", "docs", "LICENSE"];
const forTheLibrary = /[\\/](cli\.js|index\.js|\w+\.d\.ts)$/;
for (const path of wanted) {
  cpSync(path, join(stage, path), { recursive: true, filter: (source) => !forTheLibrary.test(source) });
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
for (const key of ["scripts", "devDependencies", "bin", "exports", "types", "files"]) delete manifest[key];
writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
writeFileSync(join(stage, ".vscodeignore"), ".vscodeignore\n");
cpSync("README.md", join(stage, "README.md"));

try {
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
