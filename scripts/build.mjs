// Bundles every entry into dist/, so that the packages have no dependencies at run time.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import ts from "typescript";
import { thirdPartyNotices } from "./notices.mjs";

const common = {
  bundle: true,
  minify: !process.argv.includes("--readable"),
  metafile: true,
  logLevel: "warning",
  outdir: "dist",
  loader: { ".crisk": "text" },
  legalComments: "none",
};
const forNode = { ...common, platform: "node", target: "node20" };
const forBrowser = { ...common, platform: "browser", target: "chrome120" };

/** These packages are large and seldom needed, so each is a file of its own, loaded on first use. */
const PACKAGES_BY_FILE = { "code-pages": "iconv-lite", inflate: "fflate", "number-formats": "numfmt", xml: "saxes" };
const packagesApart = {
  name: "packages-apart",
  setup: (bundler) => {
    for (const [file, name] of Object.entries(PACKAGES_BY_FILE)) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: `./${file}.js`, external: true }));
    }
  },
};

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...forNode,
    plugins: [packagesApart],
    entryPoints: { cli: "server/src/host/cli.ts" },
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({
    ...forNode,
    plugins: [packagesApart],
    external: ["vscode"],
    entryPoints: {
      index: "server/src/api/index.ts",
      lsp: "server/src/host/lsp.ts",
      worker: "server/src/run/worker.ts",
      "crew-thread": "server/src/run/crew-thread.ts",
      "fit-thread": "server/src/host/fit-thread.ts",
      extension: "client/src/extension.ts",
    },
  }),
  build({ ...forNode, entryPoints: PACKAGES_BY_FILE }),
  build({ ...forBrowser, entryPoints: { preview: "media/src/preview.tsx" } }),
]);

// Go to Definition opens these.
cpSync("server/src/families/builtin", "dist/families", { recursive: true, filter: (path) => !path.endsWith(".ts") });

// The library's types.
for (const name of ["index", "results", "decision-results", "design-results", "simulation-results"]) {
  const source = readFileSync(`server/src/api/${name}.ts`, "utf8");
  writeFileSync(`dist/${name}.d.ts`, ts.transpileDeclaration(source, {}).outputText);
}

const bundledFiles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(bundledFiles));
