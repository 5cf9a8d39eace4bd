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

/** The code-page tables are large and seldom needed, so they are a file of their own, loaded on first use. */
const codePagesApart = {
  name: "code-pages",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: "./code-pages.js", external: true })),
};

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...forNode,
    plugins: [codePagesApart],
    entryPoints: { cli: "server/src/host/cli.ts" },
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({
    ...forNode,
    plugins: [codePagesApart],
    external: ["vscode"],
    entryPoints: {
      index: "server/src/api/index.ts",
      lsp: "server/src/host/lsp.ts",
      worker: "server/src/run/worker.ts",
      "fit-thread": "server/src/host/fit-thread.ts",
      extension: "client/src/extension.ts",
    },
  }),
  build({ ...forNode, entryPoints: { "code-pages": "iconv-lite" } }),
  build({ ...forBrowser, entryPoints: { preview: "media/src/preview.tsx" } }),
]);

// Go to Definition opens these.
cpSync("server/src/families/builtin", "dist/families", { recursive: true, filter: (path) => !path.endsWith(".ts") });

// The library's types.
for (const name of ["index", "results"]) {
  const source = readFileSync(`server/src/api/${name}.ts`, "utf8");
  writeFileSync(`dist/${name}.d.ts`, ts.transpileDeclaration(source, {}).outputText);
}

const bundledFiles = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(bundledFiles));
